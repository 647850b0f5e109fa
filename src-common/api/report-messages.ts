export const REPORT_REQUESTS = {};

export type ReportResponses = object;
