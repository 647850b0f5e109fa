import { mix, TINY, type Int } from '../kernels/numbers.ts';
import { levelSpeed, sourceSpeed } from '../kernels/time-step.ts';
import { clock, given, links } from './buffers.ts';
import { isPaddleSide } from './edges.ts';
import {
  BROKEN_SPEED,
  FORCING,
  GRAVITY,
  RAIN_SERIES,
  SERIES,
  SERIES_COUNT,
  SERIES_POINT_COUNT,
  SERIES_POINTS,
  SERIES_SCALE,
  SERIES_SIZE,
} from './layout.ts';
import { toInt } from './team.ts';

interface Stretch {
  mean: number;
  peak: number;
  /** The mean rate of change. */
  rate: number;
}

const BELOW_ALL = -1e30;

/** A series between two times, exactly: it is linear between its points. */
function stretchOf(series: Int, from: number, to: number): Stretch {
  const table = SERIES + series * SERIES_SIZE;
  let integral = 0;
  let peak = BELOW_ALL;
  let travel = 0;
  for (let point = 1; point < toInt(given[table + SERIES_POINT_COUNT]); point += 1) {
    const at = table + SERIES_POINTS + 2 * point;
    const start = Math.max(from, given[at - 2]);
    const end = Math.min(to, given[at]);
    if (end > start) {
      const span = given[at] - given[at - 2];
      const first = mix(given[at - 1], given[at + 1], (start - given[at - 2]) / span);
      const last = mix(given[at - 1], given[at + 1], (end - given[at - 2]) / span);
      integral += 0.5 * (first + last) * (end - start);
      peak = Math.max(peak, first, last);
      travel += ((given[at + 1] - given[at - 1]) / span) * (end - start);
    }
  }
  const length = Math.max(to - from, TINY);
  return { mean: integral / length, peak, rate: travel / length };
}

/** The wave speed that rain, inflows and edge levels may bring between two times, even to ground that is now dry. */
export function forcedSpeed(from: number, to: number, presentSpeed: number, reach: number): number {
  const gravity = given[GRAVITY];
  let fastest = 0;
  for (let series = 0; series < links[SERIES_COUNT]; series += 1) {
    const peak = stretchOf(series, from, to).peak;
    const scale = given[SERIES + series * SERIES_SIZE + SERIES_SCALE];
    const speed =
      series < RAIN_SERIES
        ? levelSpeed(scale + peak, presentSpeed, gravity)
        : sourceSpeed(scale * peak, reach, gravity);
    fastest = Math.max(fastest, speed);
  }
  // A source beyond all reason still gets a step, in which the water that it brings stops the run.
  return fastest < BROKEN_SPEED ? fastest : BROKEN_SPEED;
}

/** Gives a step its levels and its paddles' velocities, and the amounts that its sources add. */
export function setForcing(from: number, to: number): void {
  for (let series = 0; series < links[SERIES_COUNT]; series += 1) {
    const stretch = stretchOf(series, from, to);
    const atEdge = isPaddleSide(series & 3) ? stretch.rate : stretch.mean;
    clock[FORCING + series] = series < RAIN_SERIES ? atEdge : stretch.mean * (to - from);
  }
}
