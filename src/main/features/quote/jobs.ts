export const quoteJobs = {};
