export const bookJobs = {};
