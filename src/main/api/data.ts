export const dataRoutes = {};
