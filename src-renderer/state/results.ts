import { create } from 'zustand';
import type { RunView } from '../../src-common/api/views.ts';
import type { Point } from '../../src-common/geometry.ts';

/** Runs from an older Freshet have none of these. */
export const HAZARD_QUANTITIES = [
  'depthTimesSpeed',
  'australianClass',
  'ukClass',
  'floodArrival',
  'timeToPeak',
  'floodDuration',
] as const;

/** Only of a run with a tracer. */
const TRACER_QUANTITIES = ['concentration', 'maxConcentration'] as const;

/** The first four follow the timeline, as the concentration does. */
export const QUANTITIES = [
  'depth',
  'level',
  'speed',
  'levelChange',
  'maxDepth',
  'maxLevel',
  'maxSpeed',
  'arrivalTime',
  ...HAZARD_QUANTITIES,
  ...TRACER_QUANTITIES,
] as const;
export type Quantity = (typeof QUANTITIES)[number];

export const isHazard = (quantity: Quantity): boolean => HAZARD_QUANTITIES.some((each) => each === quantity);

export const isOfTracer = (quantity: Quantity): boolean => TRACER_QUANTITIES.some((each) => each === quantity);

interface ResultsState {
  /** The project's runs, the newest first. */
  runs: RunView[];
  /** The folder of the run on show. */
  shown?: string;
  frameIndex: number;
  /** The frame that the map has finished drawing. Playback waits for it. */
  drawnIndex?: number;
  quantity: Quantity;
  /** The folder of a run whose values are subtracted. */
  comparedWith?: string;
  /** In SI units. With it, the map shows only where the quantity is greater. */
  threshold?: number;
  profileLine?: Point[];
}

export const useResults = create<ResultsState>(() => ({ runs: [], frameIndex: 0, quantity: 'depth' }));

export const shownRun = ({ runs, shown }: ResultsState): RunView | undefined =>
  runs.find(({ folder }) => folder === shown);
