export const HAZARD_TASKS = {};
