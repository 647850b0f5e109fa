import type { FloodMaps } from '../../src-common/results.ts';

export const SUMMARY_FILE = 'summary.json';
export const GAUGES_FILE = 'gauges.csv';
export const TERRAIN_FILE = 'terrain.tif';
export const FRAMES_FOLDER = 'frames';

export const MAP_FILES: Record<keyof FloodMaps, string> = {
  maxDepth: 'max_depth.tif',
  maxLevel: 'max_level.tif',
  maxSpeed: 'max_speed.tif',
  arrivalTime: 'arrival_time.tif',
};

export const FRAME_FILE = /^(\d{6,})\.frame$/;

export function frameFile(index: number): string {
  return `${String(index).padStart(6, '0')}.frame`;
}

export function rasterFile(name: keyof FloodMaps | 'terrain'): string {
  return name === 'terrain' ? TERRAIN_FILE : MAP_FILES[name];
}
