export const simulateJobs = {};
