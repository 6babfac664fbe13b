export const simulateRoutes = {};
