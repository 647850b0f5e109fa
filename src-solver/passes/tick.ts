import { clock, given, links, tally } from './buffers.ts';
import { forcedSpeed, setForcing } from './forcing.ts';
import { logGauges } from './gauge-log.ts';
import {
  ACTION,
  BATCH_STEPS,
  BATCH_STOP,
  BROKEN,
  BROKEN_SPEED,
  CELL_SIZE,
  COURANT,
  LIST_COUNT,
  PARITY,
  STEP,
  STEP_END,
  STEPPING,
  STEPS_TAKEN,
  STOPPED,
  TALLY_SIZE,
  TALLY_SPEED,
  TIME,
} from './layout.ts';
import { barrier, member, TEAM, teamAgree, teamMax, toFloat, toInt } from './team.ts';
import { listedTile } from './tiles.ts';

function fastestWave(): number {
  let fastest = 0;
  for (let index = member(); index < links[LIST_COUNT]; index += TEAM) {
    fastest = Math.max(fastest, tally[listedTile(index) * TALLY_SIZE + TALLY_SPEED]);
  }
  return teamMax(fastest);
}

/** Chooses the longest step that the Courant number allows and that divides the time left evenly. */
function beginStep(speed: number): void {
  const time = clock[TIME];
  const stop = given[BATCH_STOP];
  const reach = given[COURANT] * given[CELL_SIZE];
  const horizon = speed * (stop - time) > reach ? time + reach / speed : stop;
  const needed = (Math.max(speed, forcedSpeed(time, horizon, speed, reach)) * (stop - time)) / reach;
  // Output falls after a whole pair of steps, where the errors of the two orders of sweeping cancel.
  const count = 2 * Math.ceil(0.5 * (Math.max(needed, 1) + clock[PARITY])) - clock[PARITY];
  const end = count > 1 ? time + (stop - time) / count : stop;
  clock[STEP] = end - time;
  clock[STEP_END] = end;
  setForcing(time, end);
}

/** Closes the step just taken and chooses the next, on the device, so that many steps run without the host. */
export function tick(): void {
  const action = teamAgree(toInt(clock[ACTION]));
  if (action === STOPPED) return;
  const stepped = action === STEPPING;
  const parity = toInt(clock[PARITY]) ^ (stepped ? 1 : 0);
  const time = stepped ? clock[STEP_END] : 0;
  const speed = fastestWave();
  const broken = speed >= BROKEN_SPEED;
  if (!broken) logGauges(time, parity);
  barrier();
  if (member() !== 0) return;
  clock[TIME] = time;
  clock[PARITY] = toFloat(parity);
  clock[STEPS_TAKEN] += stepped ? 1 : 0;
  clock[BROKEN] = broken ? 1 : 0;
  const done = broken || time >= given[BATCH_STOP] || clock[STEPS_TAKEN] >= given[BATCH_STEPS];
  clock[ACTION] = done ? STOPPED : STEPPING;
  if (!done) beginStep(speed);
}
