import { valueAt } from '../../../src-common/series.ts';
import { velocityAtLevel } from '../../kernels/boundary.ts';
import { inverseDepth } from '../../kernels/water.ts';
import type { Cells } from '../cells.ts';

/** Sets a ghost of shallow water, which starts as a copy of the last cell. */
export function fillWater(cells: Cells, side: number, ghost: number, time: number, gravity: number): void {
  const { bed, values, problem } = cells;
  const [depths, flows] = values;
  const end = problem.ends[side];
  const last = cells.atEnd(side, 0);
  const outward = 2 * side - 1;
  const perDepth = inverseDepth(depths[last]);
  let concentration = (values[3]?.[last] ?? 0) * perDepth;
  if (end === 'open') {
    // Water lies level beyond the end, but there is none beyond dry ground.
    depths[ghost] = perDepth > 0 ? Math.max(depths[last] + bed[last] - bed[ghost], 0) : 0;
  } else if (typeof end === 'object' && 'level' in end) {
    depths[ghost] = Math.max(valueAt(end.level, time) - bed[ghost], 0);
    const inside = Math.sqrt(gravity * Math.max(depths[last] + (perDepth > 0 ? bed[last] - bed[ghost] : 0), 0));
    const leaving = velocityAtLevel(outward * flows[last] * perDepth, inside, Math.sqrt(gravity * depths[ghost]));
    flows[ghost] = outward * leaving * depths[ghost];
  } else if (typeof end === 'object' && 'discharge' in end) {
    const discharge = valueAt(end.discharge, time);
    depths[ghost] = Math.max(depths[last], Math.cbrt((discharge * discharge) / gravity));
    flows[ghost] = -outward * discharge;
    concentration = end.concentration ?? 0;
  } else {
    // A normal end lets nothing in, even where the bed rises towards it.
    depths[ghost] = Math.max(depths[last] - Math.max(bed[ghost] - bed[last], 0), 0);
    flows[ghost] = outward * Math.abs(flows[last]) * perDepth * depths[ghost];
  }
  if (values.length <= 2) return;
  values[2][ghost] = values[2][last] * perDepth * depths[ghost];
  values[3][ghost] = concentration * depths[ghost];
}
