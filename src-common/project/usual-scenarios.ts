import { fieldError, InputError } from '../input-error.ts';
import type { Series } from '../series.ts';
import { placeOfEntry } from './places.ts';
import type { Scenario } from './scenarios.ts';
import type { ProjectFile } from './schema.ts';
import type { SeriesSource } from './values.ts';

export const USUAL_NAMES = { dryDay: 'Dry-day failure', failure: 'Failure in the flood', flood: 'Flood alone' };

export interface DesignFlood {
  /** An index into the project's dams. */
  dam: number;
  /** Into the reservoir, as the project is to name it. */
  hydrograph: SeriesSource;
  /** Of the two runs with the flood, s. */
  duration: number;
  /** The water level at which the dam fails, m. Default: its crest. */
  failureLevel?: number;
}

/** Long enough for the whole hydrograph, and for a breach at its peak to run as long as the project does. */
export function floodDuration(hydrograph: Series, projectDuration: number): number {
  const [peakTime] = hydrograph.reduce((peak, point) => (point[1] > peak[1] ? point : peak));
  return Math.max(hydrograph.at(-1)![0], Math.max(0, peakTime) + projectDuration);
}

/** What a dam lacks for the usual three, if anything. */
export function unfitForStudy({ reservoir, breach }: NonNullable<ProjectFile['dams']>[number]): string | undefined {
  if (!reservoir) return 'has no reservoir. Give it one first.';
  if (typeof breach !== 'object') return 'has no breach that grows. Size one first, as the breach regressions do.';
  return undefined;
}

/** Failure on a dry day, failure in a flood, and that flood alone. Both failures have the size of the dam's breach. */
export function usualScenarios(document: ProjectFile, flood: DesignFlood): Scenario[] {
  const dam = document.dams?.[flood.dam];
  if (!dam) throw new InputError('The project has no such dam. Add one first.');
  const lack = unfitForStudy(dam);
  if (lack) throw fieldError(`dams[${flood.dam}]`, lack);
  const { failureLevel = dam.crest, hydrograph, duration } = flood;
  if (failureLevel <= dam.reservoir!.level) {
    throw new InputError(
      'The reservoir already stands at the level of failure, so the dam would fail before the flood. Give a higher level.',
    );
  }
  const at = placeOfEntry('dams', flood.dam, dam.name);
  const overtops = failureLevel >= dam.crest;
  const inFlood = { [`${at}.reservoir.inflow`]: hydrograph, duration };
  const hasBaseFlow = typeof dam.reservoir!.inflow === 'number';
  return [
    {
      name: USUAL_NAMES.dryDay,
      description: 'The dam fails by piping on a dry day, with the reservoir at its normal level.',
      set: {
        [`${at}.breach.mode`]: 'piping',
        [`${at}.breach.start`]: 0,
        [`${at}.breach.startLevel`]: null,
        ...(!hasBaseFlow && { [`${at}.reservoir.inflow`]: null }),
        rain: null,
      },
    },
    {
      name: USUAL_NAMES.failure,
      description: overtops
        ? 'The dam fails by overtopping during the flood.'
        : 'The dam fails by piping during the flood, once the reservoir has risen to a stated level.',
      set: {
        ...inFlood,
        [`${at}.breach.mode`]: overtops ? 'overtopping' : 'piping',
        [`${at}.breach.start`]: 0,
        [`${at}.breach.startLevel`]: failureLevel,
        ...(overtops && { [`${at}.breach.pipeLevel`]: null }),
      },
      compareWith: USUAL_NAMES.flood,
    },
    {
      name: USUAL_NAMES.flood,
      description: 'The same flood passes, and the dam stands.',
      set: { ...inFlood, [`${at}.breach`]: null },
    },
  ];
}

/** The project's scenarios, with `added` in place of any of the same names. */
export function withScenarios(scenarios: Scenario[] = [], added: Scenario[]): Scenario[] {
  return [...scenarios.filter(({ name }) => !added.some((other) => other.name === name)), ...added];
}
