export const workspaceRoutes = {};
