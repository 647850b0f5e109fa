import type { Int } from '../kernels/numbers.ts';
import { clock, links, pool } from './buffers.ts';
import {
  DEPTH,
  FLOW_X,
  FLOW_Y,
  FORCING,
  GAUGE_CELL,
  GAUGE_COUNT,
  GAUGE_LINKS,
  GAUGE_LINKS_SIZE,
  GAUGE_LOG_SIZE,
  GAUGE_TILE,
  MOST_SAMPLES,
  SAMPLE_SIZE,
  SERIES_COUNT,
} from './layout.ts';
import { member, TEAM, toFloat, toInt } from './team.ts';
import { stateOf } from './tiles.ts';

/** Notes the state at each gauge. The host interpolates between steps, so gauges never shorten one. */
export function logGauges(time: number, parity: Int): void {
  for (let gauge = member(); gauge < links[GAUGE_COUNT]; gauge += TEAM) {
    const link = links[GAUGE_LINKS] + gauge * GAUGE_LINKS_SIZE;
    const cell = stateOf(links[link + GAUGE_TILE], parity) + links[link + GAUGE_CELL];
    const log = FORCING + links[SERIES_COUNT] + gauge * GAUGE_LOG_SIZE;
    const index = Math.min(toInt(clock[log]), MOST_SAMPLES - 1);
    const sample = log + 1 + index * SAMPLE_SIZE;
    clock[log] = toFloat(index + 1);
    clock[sample] = time;
    clock[sample + 1] = pool[cell + DEPTH];
    clock[sample + 2] = pool[cell + FLOW_X];
    clock[sample + 3] = pool[cell + FLOW_Y];
  }
}
