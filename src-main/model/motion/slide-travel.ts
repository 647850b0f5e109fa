import { between, segmentsOf } from '../../../src-common/geometry.ts';
import { fieldError } from '../../../src-common/input-error.ts';
import type { MotionOf } from '../../../src-common/project/ground.ts';
import type { Series } from '../../../src-common/series.ts';

const MOST_STEPS = 2500;
/** Even a short slide speeds up and slows down in this many steps. */
const FEWEST_STEPS = 24;
/** A table may overshoot its path by this share, since nobody draws a line to the metre. */
const OVERSHOOT = 0.01;

/** Harbitz's (1992) slide: its speed is half a sine wave in time. */
function halfSine(path: number, speed: number, stride: number): Series {
  const duration = (Math.PI * path) / (2 * speed);
  const steps = Math.min(MOST_STEPS + 1, Math.max(FEWEST_STEPS, Math.ceil((speed * duration) / stride)));
  return Array.from({ length: steps + 1 }, (_, step) => [
    (duration * step) / steps,
    path * Math.sin((Math.PI * step) / (2 * steps)) ** 2,
  ]);
}

function fromTable(table: Series, path: number, stride: number): Series {
  const furthest = table.reduce((most, [, along]) => Math.max(most, along), 0);
  if (furthest > (1 + OVERSHOOT) * path) {
    throw fieldError(
      'travel',
      `goes ${furthest} m, but the path is ${Math.round(path)} m long. Lengthen the line, or shorten this.`,
    );
  }
  if (furthest === 0 || (table[0][0] === 0 && table[0][1] > 0)) {
    throw fieldError('travel', 'must go from 0 m at the start to some way along the path, as in [[0, 0], [20, 300]].');
  }
  const points: Series = table[0][1] > 0 ? [[0, 0], ...table] : table;
  const rest = segmentsOf(points.slice(0, MOST_STEPS + 2)).flatMap(([from, to]) => {
    const steps = Math.min(MOST_STEPS + 1, Math.ceil(Math.abs(to[1] - from[1]) / stride) || 1);
    return Array.from({ length: steps }, (_, step) => between(from, to, (step + 1) / steps));
  });
  return [points[0], ...rest];
}

/** [seconds from the start, metres along a path of this length], no more than `stride` metres apart. */
export function travelOf({ speed, travel }: MotionOf<'slide'>, path: number, stride: number): Series {
  const steps = speed === undefined ? fromTable(travel!, path, stride) : halfSine(path, speed, stride);
  if (steps.length <= MOST_STEPS + 1) return steps;
  const cure = `Shorten the path${travel ? ' or the table' : ''}, or lengthen the mass.`;
  throw fieldError('line', `would take more than ${MOST_STEPS} steps of ${Number(stride.toPrecision(3))} m. ${cure}`);
}
