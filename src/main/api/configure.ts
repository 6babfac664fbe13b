export const configureRoutes = {};
