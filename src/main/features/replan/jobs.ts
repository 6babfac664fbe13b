export const replanJobs = {};
