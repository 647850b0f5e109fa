import type { Int } from '../kernels/numbers.ts';
import { clock, given, links, pool, scratch, tally } from './buffers.ts';
import { areaAt, openShare } from './cell-shape.ts';
import {
  FIRST_OUTFLOW,
  FIRST_SPILL,
  FORCING,
  INLET_SERIES,
  INLET_SIZE,
  LINK_INLET_COUNT,
  LINK_INLETS,
  NONE,
  RAIN_SERIES,
  TALLY_INFLOWS,
  TALLY_OUTFLOWS,
  TALLY_RAIN,
  TALLY_SIZE,
  TALLY_TRACER_ADDED,
  TALLY_TRACER_SPILLED,
  WET_DEPTH,
} from './layout.ts';
import { inPatch, PATCH_GAIN } from './patch.ts';
import { countVolume, drawOff, infiltrate } from './sinks.ts';
import { hasSoil } from './soil.ts';
import { FAR } from './structure-layout.ts';
import { LANES, member, teamAgree, toInt, type Lanes } from './team.ts';
import { inQuadrant, isLeaf, linkOf, QUADRANT_CELLS } from './tiles.ts';
import { addTracer, concentrationFrom, hasTracer } from './tracer.ts';

export function isRaining(): boolean {
  return teamAgree(clock[FORCING + RAIN_SERIES] > 0 ? 1 : 0) === 1;
}

/** Adds `amount` times each cell's weight, or open share, to its depth, and counts it where no finer tile does. */
function addSource(tile: Int, weights: Int, amount: number, account: Int): void {
  let added: Lanes = 0;
  for (let quadrant = 0; quadrant < 4; quadrant += 1) {
    const counted: number = isLeaf(tile, quadrant) ? 1 : 0;
    for (let item = member(); item < QUADRANT_CELLS; item += LANES) {
      const cell = inQuadrant(quadrant, item);
      const gain = amount * (weights === NONE ? openShare(tile, cell) : pool[Math.max(weights, 0) + cell]);
      scratch[PATCH_GAIN + inPatch(cell)] += gain;
      added += counted * gain * areaAt(tile, inPatch(cell));
    }
  }
  countVolume(tile, account, added);
}

/** Rain and inflows bring water without momentum. Outflows, pools and the soil take from what is there after them. */
export function addSources(tile: Int, parity: Int, stepLength: number, raining: boolean): void {
  if (raining) addSource(tile, NONE, clock[FORCING + RAIN_SERIES], TALLY_RAIN);
  for (let index = 0; index < linkOf(tile, LINK_INLET_COUNT); index += 1) {
    const inlet = linkOf(tile, LINK_INLETS) + index * INLET_SIZE;
    const series = teamAgree(toInt(pool[inlet + INLET_SERIES]));
    if (series >= 0 && series < links[FIRST_OUTFLOW]) {
      addSource(tile, inlet, clock[FORCING + series], TALLY_INFLOWS);
      if (hasTracer())
        addTracer(tile, parity, inlet, clock[FORCING + series] * concentrationFrom(series), -1, TALLY_TRACER_ADDED);
    } else if (hasTracer() && series >= links[FIRST_SPILL]) {
      addTracer(tile, parity, inlet, clock[FORCING + series], given[WET_DEPTH], TALLY_TRACER_SPILLED);
    } else {
      const drawn = drawOff(tile, parity, inlet, series < 0 ? FAR : clock[FORCING + series]);
      if (member() === 0 && series < 0) clock[-series] += drawn;
      if (member() === 0 && series >= 0) tally[tile * TALLY_SIZE + TALLY_OUTFLOWS] += drawn;
    }
  }
  if (hasSoil()) infiltrate(tile, parity, stepLength);
}
