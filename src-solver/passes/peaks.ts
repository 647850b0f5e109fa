import { clamp, TINY, type Int } from '../kernels/numbers.ts';
import { FILM } from '../kernels/water.ts';
import { given, pool } from './buffers.ts';
import {
  ARRIVAL,
  ARRIVAL_SURFACE,
  BROKEN_SPEED,
  PEAK_DEPTH,
  PEAK_SPEED,
  PEAK_SURFACE,
  PEAK_TIME,
  WET_DEPTH,
} from './layout.ts';
import { anyLane } from './team.ts';

/** What a tile's maxima look out for in one step. */
export interface Watch {
  wetDepth: number;
  /** Thinner water is not recorded. A film on a coarse cell may be deep water on a small part of it. */
  leastDepth: number;
  stepLength: number;
  /** The end of the step, in seconds from the start of the run. */
  time: number;
}

export function watchOf(coarse: boolean, stepLength: number, time: number): Watch {
  const wetDepth = given[WET_DEPTH];
  return { wetDepth, leastDepth: coarse ? Math.min(FILM, wetDepth) : wetDepth, stepLength, time };
}

function arrives(depth: number, deepest: number, watch: Watch): boolean {
  return (depth > watch.wetDepth && deepest <= watch.wetDepth) || (depth > watch.leastDepth && deepest === 0);
}

/** Keeps the maxima, and the moment within the step at which the depth first passed `wetDepth`. */
export function recordPeaks(at: Int, before: number, depth: number, speed: number, watch: Watch): void {
  const deepest = pool[at + PEAK_DEPTH];
  const fastest = pool[at + PEAK_SPEED];
  const sound = speed < BROKEN_SPEED;
  pool[at + PEAK_DEPTH] = sound && depth > watch.leastDepth ? Math.max(depth, deepest) : deepest;
  pool[at + PEAK_SPEED] = sound && depth > watch.wetDepth ? Math.max(speed, fastest) : fastest;
  const arrived = sound && arrives(depth, deepest, watch);
  if (anyLane(arrived)) {
    const early = clamp((depth - watch.wetDepth) / Math.max(depth - before, TINY), 0, 1);
    pool[at + ARRIVAL] = arrived ? watch.time - early * watch.stepLength : pool[at + ARRIVAL];
  }
}

/** For a coarse cell, before `recordPeaks`. */
export function recordSurfaces(at: Int, depth: number, surface: number, watch: Watch): void {
  const deepest = pool[at + PEAK_DEPTH];
  const highest = pool[at + PEAK_SURFACE];
  const higher = depth > watch.leastDepth && (deepest === 0 || surface > highest);
  pool[at + ARRIVAL_SURFACE] = arrives(depth, deepest, watch) ? surface : pool[at + ARRIVAL_SURFACE];
  pool[at + PEAK_SURFACE] = higher ? surface : highest;
  pool[at + PEAK_TIME] = higher ? watch.time : pool[at + PEAK_TIME];
}
