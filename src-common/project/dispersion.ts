export const dispersionKeys = {};
