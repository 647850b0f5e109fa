export const REPORT_TASKS = {};
