import { AUSTRALIAN_CLASSES, UK_CLASSES, type HazardClass } from '../../src-common/hazard-classes.ts';
import type { Measure } from '../../src-common/units.ts';
import type { Quantity } from '../state/results.ts';

/** One with neither a measure nor classes is a time, in seconds in both systems. */
export const QUANTITY_WORDS: Record<Quantity, { label: string; measure?: Measure; classes?: readonly HazardClass[] }> =
  {
    depth: { label: 'Depth', measure: 'length' },
    level: { label: 'Water level', measure: 'length' },
    speed: { label: 'Speed', measure: 'speed' },
    levelChange: { label: 'Change in level', measure: 'length' },
    maxDepth: { label: 'Greatest depth', measure: 'length' },
    maxLevel: { label: 'Greatest level', measure: 'length' },
    maxSpeed: { label: 'Greatest speed', measure: 'speed' },
    arrivalTime: { label: 'Arrival time' },
    depthTimesSpeed: { label: 'Greatest depth × speed', measure: 'unitDischarge' },
    australianClass: { label: 'Australian hazard class', classes: AUSTRALIAN_CLASSES },
    ukClass: { label: 'UK hazard class', classes: UK_CLASSES },
    floodArrival: { label: 'Flood arrival' },
    timeToPeak: { label: 'Time to peak' },
    floodDuration: { label: 'Time under water' },
    concentration: { label: 'Concentration', measure: 'concentration' },
    maxConcentration: { label: 'Greatest concentration', measure: 'concentration' },
  };
