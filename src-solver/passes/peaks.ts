import { ukRating } from '../kernels/hazard.ts';
import { clamp, TINY, type Int } from '../kernels/numbers.ts';
import { FILM } from '../kernels/water.ts';
import { given, pool } from './buffers.ts';
import {
  ARRIVAL,
  ARRIVAL_RISE,
  ARRIVAL_SURFACE,
  BROKEN_SPEED,
  LEAST_DEBRIS,
  LOWEST_SURFACE,
  PEAK_DEPTH,
  PEAK_DEPTH_SPEED,
  PEAK_RATING,
  PEAK_SPEED,
  PEAK_SURFACE,
  PEAK_TIME,
  RISE_FROM,
  RISE_TIME,
  WET_DEPTH,
  WET_TIME,
} from './layout.ts';
import { anyLane } from './team.ts';

/** A new peak must pass the last by this share, so that rounding does not date the peak of still water. */
const NEW_PEAK = 1 + 4e-7;

/** What a tile's maxima look out for in one step. */
export interface Watch {
  wetDepth: number;
  /** Thinner water is not recorded. A film on a coarse cell may be deep water on a small part of it. */
  leastDepth: number;
  rise: number;
  leastDebris: number;
  stepLength: number;
  /** The end of the step, in seconds from the start of the run. */
  time: number;
}

export function watchOf(coarse: boolean, stepLength: number, time: number): Watch {
  const wetDepth = given[WET_DEPTH];
  const leastDepth = coarse ? Math.min(FILM, wetDepth) : wetDepth;
  return { wetDepth, leastDepth, rise: given[ARRIVAL_RISE], leastDebris: given[LEAST_DEBRIS], stepLength, time };
}

/** Most maxima stand in most steps, and memory that is not written need not be sent back. */
function setIf(test: boolean, at: Int, value: number): void {
  if (anyLane(test)) pool[at] = test ? value : pool[at];
}

function raise(at: Int, value: number): void {
  setIf(value > pool[at], at, value);
}

function arrives(depth: number, deepest: number, watch: Watch): boolean {
  return (depth > watch.wetDepth && deepest <= watch.wetDepth) || (depth > watch.leastDepth && deepest === 0);
}

/** Keeps the maxima, and the moment within the step at which the depth first passed `wetDepth`. */
export function recordPeaks(at: Int, before: number, depth: number, speed: number, watch: Watch): void {
  const deepest = pool[at + PEAK_DEPTH];
  const sound = speed < BROKEN_SPEED;
  raise(at + PEAK_DEPTH, sound && depth > watch.leastDepth ? depth : 0);
  raise(at + PEAK_SPEED, sound && depth > watch.wetDepth ? speed : 0);
  const arrived = sound && arrives(depth, deepest, watch);
  if (anyLane(arrived)) {
    const early = clamp((depth - watch.wetDepth) / Math.max(depth - before, TINY), 0, 1);
    pool[at + ARRIVAL] = arrived ? watch.time - early * watch.stepLength : pool[at + ARRIVAL];
  }
}

/** Before `recordPeaks`. `height` is the depth, or a coarse cell's surface. */
export function recordHazard(
  at: Int,
  before: number,
  depth: number,
  height: number,
  speed: number,
  watch: Watch,
): void {
  const wet = speed < BROKEN_SPEED && depth > watch.wetDepth;
  const product = wet ? depth * speed : 0;
  raise(at + PEAK_DEPTH_SPEED, product);
  raise(at + PEAK_RATING, wet ? ukRating(depth, product, watch.leastDebris) : 0);
  pool[at + WET_TIME] += wet ? watch.stepLength : 0;
  const beyond = height - pool[at + RISE_FROM] - watch.rise;
  const risen = beyond >= 0 && depth > watch.leastDepth && pool[at + RISE_TIME] === 0;
  if (anyLane(risen)) {
    const time = watch.time - clamp(beyond / Math.max(depth - before, TINY), 0, 1) * watch.stepLength;
    pool[at + RISE_TIME] = risen ? Math.max(time, TINY) : pool[at + RISE_TIME];
  }
}

/** For a cell of the finest level, before `recordPeaks`. */
export function recordPeakTime(at: Int, depth: number, watch: Watch): void {
  setIf(depth > NEW_PEAK * pool[at + PEAK_DEPTH], at + PEAK_TIME, watch.time);
}

/** For a coarse cell, before `recordPeaks`. */
export function recordSurfaces(at: Int, depth: number, surface: number, watch: Watch): void {
  const deepest = pool[at + PEAK_DEPTH];
  const highest = pool[at + PEAK_SURFACE];
  const higher = depth > watch.leastDepth && (deepest === 0 || surface > highest);
  setIf(arrives(depth, deepest, watch), at + ARRIVAL_SURFACE, surface);
  setIf(deepest === 0 || surface < pool[at + LOWEST_SURFACE], at + LOWEST_SURFACE, surface);
  setIf(higher, at + PEAK_SURFACE, surface);
  setIf(higher, at + PEAK_TIME, watch.time);
}
