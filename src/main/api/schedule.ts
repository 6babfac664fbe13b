export const scheduleRoutes = {};
