import { TILE_CELLS } from '../../src-common/results.ts';
import type { Int } from '../kernels/numbers.ts';
import { clock, links, pool } from './buffers.ts';
import { tiltedCell } from './coarse-cells.ts';
import {
  BED_LOW,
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
  LINK_RECORD,
  MOST_SAMPLES,
  NONE,
  SAMPLE_SIZE,
  SERIES_COUNT,
  STEP_END,
} from './layout.ts';
import { member, TEAM, toFloat, toInt } from './team.ts';
import { clockOf, levelOf, linkOf, parityOf, stateOf } from './tiles.ts';
import { hasTracer, tracerOf } from './tracer.ts';

/**
 * Notes the state at the gauges of a level that has just stepped, or at all gauges for NONE. The host interpolates
 * between steps, so gauges never shorten one.
 */
export function logGauges(stepped: Int): void {
  for (let gauge = member(); gauge < links[GAUGE_COUNT]; gauge += TEAM) {
    const link = links[GAUGE_LINKS] + gauge * GAUGE_LINKS_SIZE;
    const tile = links[link + GAUGE_TILE];
    const level = levelOf(tile);
    if (stepped === NONE) logSample(gauge, tile, links[link + GAUGE_CELL], parityOf(level), 0);
    if (stepped === level)
      logSample(gauge, tile, links[link + GAUGE_CELL], 1 - parityOf(level), clockOf(level, STEP_END));
  }
}

function logSample(gauge: Int, tile: Int, place: Int, parity: Int, time: number): void {
  const cell = stateOf(tile, parity) + place;
  const log = FORCING + links[SERIES_COUNT] + gauge * GAUGE_LOG_SIZE;
  const index = Math.min(toInt(clock[log]), MOST_SAMPLES - 1);
  const sample = log + 1 + index * SAMPLE_SIZE;
  clock[log] = toFloat(index + 1);
  clock[sample] = time;
  clock[sample + 1] = pool[cell + DEPTH];
  clock[sample + 2] = pool[cell + FLOW_X];
  clock[sample + 3] = pool[cell + FLOW_Y];
  clock[sample + 4] = pool[linkOf(tile, LINK_RECORD) + BED_LOW + place];
  const tilted = tiltedCell(tile, place, { parity, lag: 0 });
  clock[sample + 5] = tilted.east.surface;
  clock[sample + 6] = tilted.north.surface;
  if (hasTracer()) clock[sample + 7] = pool[tracerOf(tile) + parity * TILE_CELLS + place];
}
