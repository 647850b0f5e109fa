import type { Measure } from '../../src-common/units.ts';
import type { Quantity } from '../state/results.ts';

/** Arrival time, which is in seconds in both systems, has no measure. */
export const QUANTITY_WORDS: Record<Quantity, { label: string; measure?: Measure }> = {
  depth: { label: 'Depth', measure: 'length' },
  level: { label: 'Water level', measure: 'length' },
  speed: { label: 'Speed', measure: 'speed' },
  maxDepth: { label: 'Greatest depth', measure: 'length' },
  maxLevel: { label: 'Greatest level', measure: 'length' },
  maxSpeed: { label: 'Greatest speed', measure: 'speed' },
  arrivalTime: { label: 'Arrival time' },
  depthTimesSpeed: { label: 'Depth × speed', measure: 'unitDischarge' },
};
