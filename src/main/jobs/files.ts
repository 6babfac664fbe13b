export const filesJobs = {};
