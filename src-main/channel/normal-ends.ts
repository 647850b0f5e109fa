import type { OwnReach } from '../../src-common/channel/reach.ts';
import { fieldError } from '../../src-common/input-error.ts';
import { bordersOf } from '../../src-solver/channel/cells.ts';
import type { End, ShallowWater } from '../../src-solver/channel/problem.ts';

/** Of the reach's length: the part whose slope the last cell's is compared with. */
const NEARBY = 0.1;
/** Normal depth goes with the slope to the power −0.3, so this share of it makes the water half as deep again. */
const TOO_FLAT = 0.25;

/** Normal depth needs a bed that falls towards the end. Where it does not, a default gives way to an open end. */
export function soundEnds(problem: ShallowWater, asked: OwnReach['ends'], warnings: string[]): [End, End] {
  const { from, to, cells, bed = () => 0 } = problem;
  const borders = bordersOf(problem, cells);
  const check = (end: End, side: 'left' | 'right', outer: number, inner: number, other: number): End => {
    if (end !== 'normal') return end;
    const slopeFrom = (x: number): number => (bed(x) - bed(outer)) / Math.abs(outer - x);
    const [slope, nearby] = [slopeFrom(inner), slopeFrom(outer + NEARBY * (other - outer))];
    const cure = 'End the reach where the bed falls evenly, or give that end a level.';
    if (slope > 0 && slope < TOO_FLAT * nearby) {
      warnings.push(`The bed is much flatter at the ${side} end than before it, so water backs up there. ${cure}`);
    }
    if (slope > 0) return end;
    if (asked[side]) throw fieldError(`ends.${side}`, `is "normal", but the bed does not fall there. ${cure}`);
    warnings.push(`The bed does not fall at the ${side} end, so that end is "open", and not at normal depth. ${cure}`);
    return 'open';
  };
  return [
    check(problem.ends[0], 'left', from, borders[1], to),
    check(problem.ends[1], 'right', to, borders[cells - 1], from),
  ];
}
