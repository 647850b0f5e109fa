import { clamp, TINY, type Int } from '../kernels/numbers.ts';
import { MOST_TURN } from '../kernels/rotation.ts';
import { MOST_DIFFUSED } from '../kernels/tracer.ts';
import { clock, given, links } from './buffers.ts';
import { forcedSpeed } from './forcing.ts';
import {
  BATCH_SPAN,
  BATCH_STOP,
  CORIOLIS,
  COURANT,
  DIFFUSION,
  FASTEST,
  LEAST_SPEED,
  LEVELS,
  LIVE_LEVELS,
  LONGEST_STEP,
  NARROWEST,
  PARITY,
  PLANNED_STEP,
  REGRID_INTERVAL,
  STEP_END,
  STEPS_BETWEEN_REGRIDS,
  TIME,
} from './layout.ts';
import { cellSizeOf, clockOf, inClock } from './tiles.ts';

/** A finer level may exceed its plan by this factor, up to MOST_COURANT, before it needs an extra step. */
const SLACK = 1.1;
const MOST_COURANT = 0.99;
/** A parent this near to one more of its child's steps takes it, and shortens them all, to save steps of its own. */
const ROUNDING_UP = 0.3;

/** The longest step from `time` that a level's own waves and sources allow. */
function stableStep(level: Int, time: number): number {
  const stop = given[BATCH_STOP];
  const speed = Math.max(clockOf(level, FASTEST), given[LEAST_SPEED]);
  const reach = given[COURANT] * cellSizeOf(level);
  const horizon = speed * (stop - time) > reach ? time + reach / speed : stop;
  const turning = (reach * Math.abs(given[CORIOLIS])) / MOST_TURN;
  const narrowest = given[NARROWEST] * cellSizeOf(level);
  const spreading = (reach * given[DIFFUSION]) / (MOST_DIFFUSED * narrowest * narrowest);
  const forced = forcedSpeed(time, horizon, speed, reach) / given[NARROWEST];
  const stable = reach / Math.max(speed, forced, turning, spreading, TINY);
  return level + 1 === links[LEVELS] ? Math.min(stable, given[LONGEST_STEP]) : stable;
}

/**
 * Plans the steps of a level and all finer ones. The finest, where the work is, gets its longest stable step; each
 * coarser one gets a whole number of its child's, so that none of those is cut short.
 */
export function planSteps(level: Int, time: number): void {
  const finest = links[LIVE_LEVELS] - 1;
  let shortest = 1 / TINY;
  for (let finer = level; finer <= finest; finer += 1) {
    const stable = stableStep(finer, time);
    clock[inClock(finer, PLANNED_STEP)] = stable;
    shortest = Math.min(shortest, stable);
  }
  if (level === 0) clock[REGRID_INTERVAL] = STEPS_BETWEEN_REGRIDS * shortest;
  const longest = Math.min(clock[REGRID_INTERVAL], given[BATCH_SPAN]);
  for (let up = 1; up <= finest - level; up += 1) {
    const stable = Math.min(clockOf(finest - up, PLANNED_STEP), longest);
    const child = clockOf(finest - up + 1, PLANNED_STEP);
    clock[inClock(finest - up, PLANNED_STEP)] = Math.min(
      stable,
      child * Math.max(Math.floor(stable / child + ROUNDING_UP), 1),
    );
  }
}

/** Where a level's next step ends. Steps divide evenly what is left of the batch, or of the parent's step. */
export function endOfStep(level: Int): number {
  const time = clockOf(level, TIME);
  const stop = level === 0 ? given[BATCH_STOP] : clockOf(level - 1, STEP_END);
  const needed = Math.max((stop - time) / clockOf(level, PLANNED_STEP), 1);
  const parity = clockOf(level, PARITY);
  // Output falls after a whole pair of steps, where the errors of the two orders of sweeping cancel.
  const paired = 2 * Math.ceil(0.5 * (needed + parity)) - parity;
  const count = level === 0 ? paired : Math.ceil(needed / clamp(MOST_COURANT / given[COURANT], 1, SLACK));
  return count > 1 ? time + (stop - time) / count : stop;
}
