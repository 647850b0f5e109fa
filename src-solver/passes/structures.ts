import { TILE_CELLS } from '../../src-common/results.ts';
import { mix, TINY, type Int } from '../kernels/numbers.ts';
import { given, links, pool } from './buffers.ts';
import {
  DEPTH,
  GAUGE_CELL,
  GAUGE_COUNT,
  GAUGE_LINKS,
  GAUGE_LINKS_SIZE,
  GAUGE_TILE,
  STRUCTURE_CLOCKS,
  STRUCTURE_RECORDS,
} from './layout.ts';
import { FIRST_PROBE, STRUCTURE_CLOCK_SIZE, STRUCTURE_SIZE } from './structure-layout.ts';
import { toInt } from './team.ts';
import { stateOf } from './tiles.ts';
import { tracerOf } from './tracer.ts';

// How the passes find a structure's values.

export function structureValue(structure: Int, field: Int): number {
  return given[links[STRUCTURE_RECORDS] + structure * STRUCTURE_SIZE + field];
}

export function structureLink(structure: Int, field: Int): Int {
  return toInt(structureValue(structure, field));
}

export function structureClock(structure: Int): Int {
  return links[STRUCTURE_CLOCKS] + structure * STRUCTURE_CLOCK_SIZE;
}

/** Probes are linked as gauges are, after them. */
function probeLink(structure: Int, probe: Int): Int {
  return links[GAUGE_LINKS] + (links[GAUGE_COUNT] + structureLink(structure, FIRST_PROBE) + probe) * GAUGE_LINKS_SIZE;
}

export function probeDepth(structure: Int, probe: Int, parity: Int): number {
  const link = probeLink(structure, probe);
  return pool[stateOf(links[link + GAUGE_TILE], parity) + DEPTH + links[link + GAUGE_CELL]];
}

export function probeTracer(structure: Int, probe: Int, parity: Int): number {
  const link = probeLink(structure, probe);
  return pool[tracerOf(links[link + GAUGE_TILE]) + parity * TILE_CELLS + links[link + GAUGE_CELL]];
}

/** A table of at least two pairs is linear between them, and its first and last slopes go on beyond them. */
export function lookUp(table: Int, key: number): number {
  let low: Int = 0;
  let high = toInt(given[table]) - 1;
  for (let halving = 0; high - low > 1; halving += 1) {
    const middle = (low + high) >> 1;
    if (given[table + 1 + 2 * middle] <= key) low = middle;
    else high = middle;
  }
  const at = table + 1 + 2 * low;
  return mix(given[at + 1], given[at + 3], (key - given[at]) / Math.max(given[at + 2] - given[at], TINY));
}
