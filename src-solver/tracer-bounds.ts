import type { Model } from '../src-common/model.ts';
import { integralTo } from '../src-common/series.ts';
import { cellArea } from '../src-common/sphere.ts';
import type { Tracer } from '../src-common/tracer.ts';

/** Detail below this share of the strongest source is not worth finer cells. */
const FAINT = 0.05;
/** A spill has no concentration of its own. It is judged as if spread through this depth, m, over the whole grid. */
const SPILL_DEPTH = 1;
/** Beyond any concentration, and within single precision. */
const UNBOUNDED = 1e30;

/** `given` from MOST_CONCENTRATION on. */
export function tracerBounds({ grid }: Model, { initial, inflows, edges, pools, spills }: Tracer): [number, number] {
  const atStart = typeof initial === 'number' ? initial : initial.reduce((most, value) => Math.max(most, value), 0);
  const strongest = Math.max(atStart, ...inflows, ...Object.values(edges), ...pools);
  // Not up to the duration, which a resumed run may change. A constant rate counts for an hour.
  const spilled = spills.reduce((sum, { rate }) => sum + integralTo(rate, Math.max(rate[rate.length - 1][0], 3600)), 0);
  const mixed = spilled / (SPILL_DEPTH * cellArea(grid, 0) * grid.columns * grid.rows);
  return [spills.length > 0 ? UNBOUNDED : strongest, FAINT * Math.max(strongest, mixed)];
}
