export const sphereKeys = {};
