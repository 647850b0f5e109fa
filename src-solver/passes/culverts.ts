import { TILE_CELLS } from '../../src-common/results.ts';
import { clamp, TINY, type Int } from '../kernels/numbers.ts';
import { drownedFlow } from '../kernels/openings.ts';
import { FILM } from '../kernels/water.ts';
import { clock, given, pool, scratch } from './buffers.ts';
import { DEPTH, GRAVITY, LINK_RECORD, LINK_STRUCTURES, NONE } from './layout.ts';
import { inPatch, PATCH_GAIN } from './patch.ts';
import { takeFrom, waterIn } from './sinks.ts';
import {
  BESIDE_BEDS,
  CONVEYANCE_TABLES,
  CULVERT_COUNTER,
  CULVERT_ENTRIES,
  CULVERT_FLOW,
  DRAWN_SHARE,
  END_CELLS,
  END_PROBES,
  ENTRY_CELL,
  ENTRY_CULVERT,
  ENTRY_END,
  ENTRY_SIZE,
  FREE_TABLES,
  INERTIA,
  POURED_CONCENTRATION,
  POURED_DEPTH,
  PROBE_BEDS,
  PROBES,
  RATED_STEP,
} from './structure-layout.ts';
import { lookUp, probeDepth, probeTracer, structureClock, structureLink, structureValue } from './structures.ts';
import { barrier, member, toInt } from './team.ts';
import { linkOf, stateOf } from './tiles.ts';
import { gainTracer, hasTracer, tracerOf } from './tracer.ts';

/** An inlet gives at most this share of its water in a step. */
const MOST_DRAWN = 0.5;

/**
 * The depth at one end. The scheme leaves a dimple in a cell that water is drawn from, and a mound where it is poured,
 * which the real flow has not. So the level is taken from the cell beside, as far as those can explain the difference.
 */
export function depthAtEnd(culvert: Int, end: Int, parity: Int, cellSize: number): number {
  const at = structureClock(culvert);
  const depth = probeDepth(culvert, end, parity);
  const beside = probeDepth(culvert, PROBES + end, parity);
  const rise =
    structureValue(culvert, BESIDE_BEDS + end) - structureValue(culvert, PROBE_BEDS + end) + (beside - depth);
  const flow = end === 0 ? clock[at + CULVERT_FLOW] : -clock[at + CULVERT_FLOW];
  const drawn = flow / (structureValue(culvert, END_CELLS + end) * cellSize);
  const celerity = Math.sqrt(given[GRAVITY] * Math.max(depth, FILM));
  const dimple = clamp(drawn * (clock[at + RATED_STEP] / cellSize + 0.5 / celerity), -depth, depth);
  return beside > FILM ? depth + clamp(rise, Math.min(dimple, 0), Math.max(dimple, 0)) : depth;
}

/** Sets a culvert's flow for the coming step, from the water at both its ends. */
export function rateCulvert(culvert: Int, parity: Int, stepLength: number, cellSize: number): void {
  const at = structureClock(culvert);
  const cellArea = cellSize * cellSize;
  clock[at + RATED_STEP] = stepLength;
  const first = structureValue(culvert, PROBE_BEDS) + depthAtEnd(culvert, 0, parity, cellSize);
  const second = structureValue(culvert, PROBE_BEDS + 1) + depthAtEnd(culvert, 1, parity, cellSize);
  const perArea = (1 / structureValue(culvert, END_CELLS) + 1 / structureValue(culvert, END_CELLS + 1)) / cellArea;
  // The barrel's water has inertia: at least so much that it cannot slosh between the ends within a few steps.
  const impedance = Math.max(structureValue(culvert, INERTIA) / Math.max(stepLength, TINY), 2 * stepLength * perArea);
  const drive = first - second + impedance * clock[at + CULVERT_FLOW];
  const inlet: Int = drive > 0 ? 0 : 1;
  const headwater = drive > 0 ? first : second;
  const free = Math.max(lookUp(structureLink(culvert, FREE_TABLES + inlet), headwater), 0);
  const conveyance = Math.max(lookUp(structureLink(culvert, CONVEYANCE_TABLES + inlet), headwater), 0);
  const wanted = Math.min(free, drownedFlow(conveyance, Math.abs(drive), impedance));

  const firstCell = END_PROBES + inlet * structureLink(culvert, END_CELLS);
  let depths = 0;
  let masses = 0;
  for (let cell = 0; cell < structureLink(culvert, END_CELLS + inlet); cell += 1) {
    depths += probeDepth(culvert, firstCell + cell, parity);
    if (hasTracer()) masses += probeTracer(culvert, firstCell + cell, parity);
  }
  clock[at + POURED_CONCENTRATION] = masses / Math.max(depths, TINY);
  const moved = Math.min((wanted * stepLength) / cellArea, MOST_DRAWN * depths);
  const onward = drive > 0 ? moved : -moved;
  clock[at + CULVERT_FLOW] = (onward * cellArea) / Math.max(stepLength, TINY);
  clock[at + DRAWN_SHARE] = moved / Math.max(depths, TINY);
  clock[at + POURED_DEPTH] = moved / structureValue(culvert, END_CELLS + 1 - inlet);
  clock[structureLink(culvert, CULVERT_COUNTER)] += onward;
}

/** Moves the water at the culverts' ends in a tile. The exit loss is the whole velocity head, so it arrives at rest. */
export function passCulverts(tile: Int, parity: Int): void {
  const index = linkOf(tile, LINK_STRUCTURES);
  if (index === NONE) return;
  const state = stateOf(tile, parity);
  const end = toInt(given[index + CULVERT_ENTRIES + 1]);
  // One member takes them all, because culverts may share a cell.
  for (let entry = toInt(given[index + CULVERT_ENTRIES]); entry < end && member() === 0; entry += ENTRY_SIZE) {
    const at = structureClock(toInt(given[entry + ENTRY_CULVERT]));
    const cell = toInt(given[entry + ENTRY_CELL]);
    const inlet: Int = clock[at + CULVERT_FLOW] > 0 ? 0 : 1;
    if (toInt(given[entry + ENTRY_END]) === inlet) {
      // What the sweeps have taken meanwhile is owed, and is carried as a deficit.
      const taken = clock[at + DRAWN_SHARE] * pool[state + DEPTH + cell];
      takeFrom(cell, taken, Math.max(waterIn(state, linkOf(tile, LINK_RECORD), cell), taken));
      if (hasTracer()) {
        gainTracer(inPatch(cell), -clock[at + DRAWN_SHARE] * pool[tracerOf(tile) + parity * TILE_CELLS + cell]);
      }
    } else {
      scratch[PATCH_GAIN + inPatch(cell)] += clock[at + POURED_DEPTH];
      if (hasTracer()) gainTracer(inPatch(cell), clock[at + POURED_DEPTH] * clock[at + POURED_CONCENTRATION]);
    }
  }
  barrier();
}
