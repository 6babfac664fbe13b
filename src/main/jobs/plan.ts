export const planJobs = {};
