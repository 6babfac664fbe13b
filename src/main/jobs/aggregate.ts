export const aggregateJobs = {};
