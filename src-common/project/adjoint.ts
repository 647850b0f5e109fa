export const adjointKeys = {};
