export const replanRoutes = {};
