export const groundKeys = {};
