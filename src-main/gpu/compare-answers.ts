import { frameOnGrid, visitFrame } from '../../src-common/frame-grid.ts';
import type { Model } from '../../src-common/model.ts';
import { volumeError, type Frame, type Outcome } from '../../src-common/results.ts';
import type { SimulateOptions } from '../../src-solver/simulate.ts';

/** One back end, wherever it runs. */
export type Solver = (model: Model, hooks: Omit<SimulateOptions, 'backend' | 'platform'>) => Promise<Outcome>;

/** The most that the sum of each one's differences from the reference may be, as a share of the reference's own sum. */
export const TOLERANCES = {
  depths: 0.003,
  discharges: 0.003,
  'greatest depths': 0.003,
  'greatest speeds': 0.003,
  'arrival times': 0.003,
  'hazard ratings': 0.003,
  'gauge readings': 0.003,
  'amounts of tracer': 0.003,
  'counts of cell-steps': 0.1,
};
/** Of all the water. */
const MOST_VOLUME_ERROR = 1e-5;
/** m. A few bad cells would be lost in a sum. */
const MOST_ERROR_IN_A_CELL = 0.25;
/** Many times what the case takes. A GPU that gets its time step wrong could go on for ever. */
const MOST_BATCHES = 100;

export type Answer = Record<keyof typeof TOLERANCES, ArrayLike<number>>;

const percent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;

/** What shows that a run is wrong without another to compare it with. */
export function faultOf({ breakdown, volume }: Outcome): string | undefined {
  if (breakdown) return 'Its values ceased to be numbers.';
  const error = Math.abs(volumeError(volume));
  return error <= MOST_VOLUME_ERROR ? undefined : `It made or lost ${percent(error)} of the water.`;
}

function finalWater(
  { grid, bed }: Model,
  water: Frame<Float64Array>,
): Pick<Answer, 'depths' | 'discharges' | 'amounts of tracer'> {
  const { depth, velocityX, velocityY } = frameOnGrid(water, grid, bed);
  const tracer = new Float64Array(bed.length);
  visitFrame(water, grid, bed, (cell, wet, source) => (tracer[cell] = wet * (water.concentration?.[source] ?? 0)));
  return {
    depths: depth,
    discharges: [velocityX, velocityY].flatMap((velocity) => [...velocity.map((speed, cell) => speed * depth[cell])]),
    'amounts of tracer': tracer,
  };
}

/** Solves a model, and gives what is compared, or the fault that stands in its way. */
export async function answerOf(model: Model, solver: Solver): Promise<Answer | string> {
  const gauges: number[] = [];
  const signal = { aborted: false };
  let water: Frame<Float64Array> | undefined;
  let batches = 0;
  const outcome = await solver(model, {
    signal,
    onProgress: () => (signal.aborted = ++batches > MOST_BATCHES),
    onGauges: (readings) => void gauges.push(...readings.map(({ depth }) => depth)),
    onEnd: (frame) => void (water = frame),
  });
  const fault = faultOf(outcome);
  if (fault || outcome.status !== 'finished' || !water) return fault ?? 'It did not reach the end.';
  // Nodata counts as nothing, so that a cell that is only just wet in one answer makes only a small difference.
  const filled = (map: Float32Array): Float32Array => map.map((value) => value || 0);
  const { maxDepth, maxSpeed, arrivalTime, ukRating } = outcome.maps;
  return {
    ...finalWater(model, water),
    'greatest depths': filled(maxDepth),
    'greatest speeds': filled(maxSpeed),
    'arrival times': filled(arrivalTime),
    'hazard ratings': filled(ukRating),
    'gauge readings': gauges,
    'counts of cell-steps': [outcome.cellSteps],
  };
}

export function relativeGap(values: ArrayLike<number>, expected: ArrayLike<number>): number {
  let [gap, size] = [0, 0];
  for (let index = 0; index < Math.max(values.length, expected.length); index++) {
    const wanted = expected[index] ?? 0;
    gap += Math.abs((values[index] ?? 0) - wanted);
    size += Math.abs(wanted);
  }
  return gap === 0 ? 0 : gap / size;
}

/** The first difference from the reference that rounding cannot explain, in words. */
export function disagreement(answer: Answer, reference: Answer): string | undefined {
  for (const [name, tolerance] of Object.entries(TOLERANCES) as [keyof Answer, number][]) {
    const gap = relativeGap(answer[name], reference[name]);
    if (!Number.isFinite(gap)) return `Its ${name} were not numbers.`;
    if (gap > tolerance) return `Its ${name} were out by ${percent(gap)}, where ${percent(tolerance)} is allowed.`;
  }
  const [ours, theirs] = [answer['greatest depths'], reference['greatest depths']];
  const worst = Math.max(...Array.from(ours, (depth, cell) => Math.abs(depth - theirs[cell])));
  return worst > MOST_ERROR_IN_A_CELL ? `Its greatest depth in one cell was out by ${worst.toFixed(2)} m.` : undefined;
}
