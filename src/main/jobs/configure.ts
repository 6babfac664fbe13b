export const configureJobs = {};
