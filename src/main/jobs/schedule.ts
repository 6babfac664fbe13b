export const scheduleJobs = {};
