import type { FloodMaps } from '../../src-common/results.ts';

export const SUMMARY_FILE = 'summary.json';
export const GAUGES_FILE = 'gauges.csv';
export const DAMS_FILE = 'dams.csv';
export const STRUCTURES_FILE = 'structures.csv';
export const FLOW_LINES_FILE = 'flow_lines.csv';
/** The project as it was run, with its scenario applied and its files named by their absolute paths. */
export const PROJECT_FILE = 'project.json';
export const HAZARD_FILES = { australian: 'hazard_au.tif', uk: 'hazard_uk.tif' };
export const CONSEQUENCES_FILE = 'consequences.json';
export const RESOLUTION_FILE = 'resolution.json';
export const TERRAIN_FILE = 'terrain.tif';
export const FRAMES_FOLDER = 'frames';
export const CHECKPOINTS_FOLDER = 'checkpoints';
/** Holds room for the last summary while a run goes on. */
export const RESERVE_FILE = '.summary-reserve';

export const MAP_FILES: Record<keyof FloodMaps, string> = {
  maxDepth: 'max_depth.tif',
  maxLevel: 'max_level.tif',
  maxSpeed: 'max_speed.tif',
  arrivalTime: 'arrival_time.tif',
  maxDepthSpeed: 'max_depth_speed.tif',
  ukRating: 'hazard_uk_rating.tif',
  floodArrival: 'flood_arrival.tif',
  timeToPeak: 'time_to_peak.tif',
  floodDuration: 'flood_duration.tif',
};

/** Only in a run with a tracer. */
export const TRACER_MAP_FILE = 'max_concentration.tif';

export const FRAME_FILE = /^(\d{6,})\.frame$/;
export const CHECKPOINT_FILE = /^(\d{6,})\.checkpoint$/;

const padded = (index: number): string => String(index).padStart(6, '0');
export const frameFile = (index: number): string => `${padded(index)}.frame`;
export const checkpointFile = (number: number): string => `${padded(number)}.checkpoint`;

export function rasterFile(name: keyof FloodMaps | 'terrain' | 'maxConcentration'): string {
  if (name === 'maxConcentration') return TRACER_MAP_FILE;
  return name === 'terrain' ? TERRAIN_FILE : MAP_FILES[name];
}
