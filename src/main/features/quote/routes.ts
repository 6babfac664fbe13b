export const quoteRoutes = {};
