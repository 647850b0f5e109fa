export const HAZARD_REQUESTS = {};

export type HazardResponses = object;
