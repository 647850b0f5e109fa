import { DAMS_FILE, FLOW_LINES_FILE, STRUCTURES_FILE } from './run-files.ts';

export const FLOW_LISTS = ['dams', 'structures', 'flowLines'] as const;
/** A list of the project whose entries each have a hydrograph. */
export type FlowList = (typeof FLOW_LISTS)[number];

const COMMON = ['time_s', 'level_m', 'discharge_m3s'];
const FURTHER = ['tailwater_m', 'volume_m3'];

export const FLOW_FILES: Record<FlowList, { file: string; columns: string[] }> = {
  dams: { file: DAMS_FILE, columns: ['dam', ...COMMON] },
  structures: { file: STRUCTURES_FILE, columns: ['structure', ...COMMON, ...FURTHER] },
  flowLines: { file: FLOW_LINES_FILE, columns: ['flow_line', ...COMMON, ...FURTHER] },
};
