import { formatMetres } from '../../src-common/geometry.ts';
import { fieldError } from '../../src-common/input-error.ts';
import { valueAt } from '../../src-common/series.ts';
import type { Bed } from './bed-table.ts';

/** Kinematic runoff needs a slope everywhere, so flats, humps and hollows are graded through. */
export function fallingBed(bed: Bed, warnings: string[]): Bed {
  const [first, last] = [bed[0], bed.at(-1)!];
  if (last[1] >= first[1]) {
    const cause = `must fall for kinematic runoff, but goes from ${formatMetres(first[1])} m to ${formatMetres(last[1])} m`;
    throw fieldError('bed', `${cause}. Start at the upper end, or use shallow water.`);
  }
  const falling = [first];
  for (const point of bed) if (point[1] < falling.at(-1)![1] && point[1] > last[1]) falling.push(point);
  falling.push(last);
  if (falling.length < bed.length) {
    const most = bed.reduce((most, [x, level]) => Math.max(most, Math.abs(level - valueAt(falling, x))), 0);
    warnings.push(
      `Kinematic runoff needs a bed that falls all the way, so it was graded by up to ${Number(most.toPrecision(2))} m. Nothing ponds: use shallow water for that.`,
    );
  }
  return falling;
}
