export const aggregateRoutes = {};
