import { TINY, type Int } from '../kernels/numbers.ts';
import { clock, given, links, tally } from './buffers.ts';
import { setForcing } from './forcing.ts';
import { logGauges } from './gauge-log.ts';
import {
  ACTION,
  BATCH_SPAN,
  BATCH_STOP,
  BEATS,
  BROKEN,
  BROKEN_SPEED,
  FASTEST,
  LAG,
  LEVEL,
  LEVEL_FIRST,
  LEVEL_TILES,
  LEVELS,
  LIVE_LEVELS,
  MOST_BASE_STEPS,
  NONE,
  PARITY,
  PLANNED_STEP,
  REGRID_INTERVAL,
  STARTING,
  STEP_END,
  STEPPING,
  STEPS_TAKEN,
  STOPPED,
  SYNCING,
  TALLY_SIZE,
  TALLY_SPEED,
  TIME,
  WORK_COUNT,
  WORK_FIRST,
} from './layout.ts';
import { endOfStep, planSteps } from './plan-steps.ts';
import { measureStructures, prepareStructures } from './structure-tick.ts';
import { barrier, member, TEAM, teamAgree, teamMax, toFloat, toInt } from './team.ts';
import { clockOf, inClock, levelLink, listedTile, parityOf } from './tiles.ts';

// Berger and Oliger's recursion as a state machine: a level steps, the finer one catches up, and the level is synced.

function fastestWave(level: Int): number {
  let fastest = 0;
  for (let index = member(); index < levelLink(level, LEVEL_TILES); index += TEAM) {
    fastest = Math.max(fastest, tally[listedTile(levelLink(level, LEVEL_FIRST) + index) * TALLY_SIZE + TALLY_SPEED]);
  }
  return teamMax(fastest);
}

function begin(action: Int, level: Int): void {
  clock[ACTION] = toFloat(action);
  clock[BEATS] += 1;
  clock[LEVEL] = toFloat(level);
  clock[WORK_FIRST] = toFloat(levelLink(level, LEVEL_FIRST));
  clock[WORK_COUNT] = toFloat(levelLink(level, LEVEL_TILES));
}

/** Whether the mesh must be looked at before level 0 takes its planned step. */
function isRegridDue(time: number): boolean {
  const span = Math.min(clock[REGRID_INTERVAL], given[BATCH_SPAN]);
  return clockOf(0, STEPS_TAKEN) >= MOST_BASE_STEPS || (time > 0 && time + 0.75 * clockOf(0, PLANNED_STEP) > span);
}

/** The step is chosen afresh each time, so a level that speeds up within its parent's step takes more of them. */
function beginStep(level: Int): void {
  const time = clockOf(level, TIME);
  planSteps(level, time);
  if (level === 0 && isRegridDue(time)) {
    begin(STOPPED, 0);
    return;
  }
  const end = endOfStep(level);
  clock[inClock(level, STEP_END)] = end;
  if (level > 0) {
    const parentEnd = clockOf(level - 1, STEP_END);
    clock[inClock(level, LAG)] = (parentEnd - time) / Math.max(parentEnd - clockOf(level - 1, TIME), TINY);
  }
  setForcing(time, end);
  if (level + 1 === links[LEVELS]) prepareStructures(time, end);
  begin(STEPPING, level);
}

/** Goes on once a level and all finer ones have reached the end of its step. */
function closeStep(level: Int): void {
  const time = clockOf(level, STEP_END);
  clock[inClock(level, TIME)] = time;
  clock[inClock(level, LAG)] = 0;
  if (time < (level === 0 ? given[BATCH_STOP] : clockOf(level - 1, STEP_END))) beginStep(level);
  else if (level === 0) begin(STOPPED, 0);
  else begin(SYNCING, level - 1);
}

/** Closes the action just done and chooses the next, on the device, so that many steps run without the host. */
export function tick(): void {
  const action = teamAgree(toInt(clock[ACTION]));
  if (action === STOPPED) return;
  const level = teamAgree(toInt(clock[LEVEL]));
  const changed: Int = action === STARTING ? links[LIVE_LEVELS] : action === STEPPING ? 1 : 0;
  let fastest = 0;
  for (let each = level; each < level + changed; each += 1) {
    const speed = fastestWave(each);
    if (member() === 0) clock[inClock(each, FASTEST)] = speed;
    fastest = Math.max(fastest, speed);
  }
  const broken = fastest >= BROKEN_SPEED;
  if (!broken && changed > 0) logGauges(action === STARTING ? NONE : level);
  const finest = links[LEVELS] - 1;
  if (!broken && level + changed > finest) {
    const stepped = action === STEPPING;
    measureStructures(stepped ? 1 - parityOf(finest) : parityOf(finest), stepped ? clockOf(finest, STEP_END) : 0);
  }
  barrier();
  if (member() !== 0) return;
  if (action === STEPPING) {
    clock[inClock(level, PARITY)] = 1 - clockOf(level, PARITY);
    clock[inClock(level, STEPS_TAKEN)] += 1;
  }
  if (broken) {
    clock[BROKEN] = 1;
    begin(STOPPED, level);
  } else if (action === STEPPING && level + 1 < links[LIVE_LEVELS]) beginStep(level + 1);
  else closeStep(level);
}
