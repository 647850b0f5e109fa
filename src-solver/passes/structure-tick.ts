import { clamp, mix, TINY, type Int } from '../kernels/numbers.ts';
import { clock, given, links } from './buffers.ts';
import { depthAtEnd, rateCulvert } from './culverts.ts';
import { FORCING, LEVELS, MOST_SAMPLES, NONE, STRUCTURE_COUNT } from './layout.ts';
import {
  BARRIER_KIND,
  BREACH_START,
  CULVERT_KIND,
  FAR,
  FIRST_FLOOR,
  FIRST_ROOF,
  FLOOR,
  FORMATION_TIME,
  GAINED_TERMS,
  HALF_WIDTH,
  LAST_FLOOR,
  LAST_HALF_WIDTH,
  LAST_ROOF,
  LEVEL_PROBE,
  PASSED_TERMS,
  POOL_ALLOWANCE,
  POOL_FACES,
  POOL_FED,
  POOL_GAINED,
  POOL_LEVEL,
  POOL_SERIES,
  POOL_START,
  PROBE_BEDS,
  PROBES,
  ROOF,
  SAMPLE_COUNT,
  SAMPLE_DEPTHS,
  SAMPLE_PASSED,
  SAMPLE_POOL,
  SAMPLES,
  SPILL,
  SPILL_HEAD,
  SPILLWAY_TABLE,
  STORAGE_TABLE,
  STRUCTURE_KIND,
  STRUCTURE_SAMPLE_SIZE,
  TERM_SIZE,
  TERMS_END,
} from './structure-layout.ts';
import { lookUp, probeDepth, structureClock, structureLink, structureValue } from './structures.ts';
import { member, TEAM, teamSum, toFloat, toInt } from './team.ts';
import { cellSizeOf, parityOf } from './tiles.ts';

// What the tick does for the structures, after and before each step of the finest level.

/** A pool gives at most this share of its water in a step. */
const MOST_GIVEN = 0.5;

function sumTerms(from: Int, to: Int): number {
  let sum = 0;
  for (let term = member(); from + term * TERM_SIZE < to; term += TEAM) {
    sum += clock[toInt(given[from + term * TERM_SIZE])] * given[from + term * TERM_SIZE + 1];
  }
  return teamSum(sum);
}

function poolVolume(at: Int): number {
  return Math.max(clock[at + POOL_START] + (clock[at + POOL_FED] + clock[at + POOL_GAINED]), 0);
}

function logStructure(structure: Int, passed: number, parity: Int, time: number): void {
  const at = structureClock(structure);
  const index = Math.min(toInt(clock[at + SAMPLE_COUNT]), MOST_SAMPLES - 1);
  const sample = at + SAMPLES + index * STRUCTURE_SAMPLE_SIZE;
  clock[at + SAMPLE_COUNT] = toFloat(index + 1);
  clock[sample] = time;
  clock[sample + SAMPLE_PASSED] = passed;
  clock[sample + SAMPLE_POOL] = clock[at + POOL_LEVEL];
  for (let probe = 0; probe < PROBES; probe += 1) {
    let depth = probeDepth(structure, probe, parity);
    if (structureLink(structure, STRUCTURE_KIND) === CULVERT_KIND) {
      depth = depthAtEnd(structure, probe & 1, parity, cellSizeOf(links[LEVELS] - 1));
    }
    clock[sample + SAMPLE_DEPTHS + probe] = depth;
  }
}

/** Sums what has passed each structure, brings the pools up to date, and logs both. `parity` is the newest copy. */
export function measureStructures(parity: Int, time: number): void {
  for (let structure = 0; structure < links[STRUCTURE_COUNT]; structure += 1) {
    const gainedTerms = structureLink(structure, GAINED_TERMS);
    const passed = sumTerms(structureLink(structure, PASSED_TERMS), gainedTerms);
    const storage = structureLink(structure, STORAGE_TABLE);
    if (storage !== NONE) {
      const gained = sumTerms(gainedTerms, structureLink(structure, TERMS_END));
      const at = structureClock(structure);
      if (member() === 0) {
        clock[at + POOL_GAINED] = gained;
        clock[at + POOL_LEVEL] = lookUp(storage, poolVolume(at));
      }
    }
    if (member() === 0) logStructure(structure, passed, parity, time);
  }
}

/** The opening at the middle of the step. A pipe's roof reaches the crest at half the formation time, and falls in. */
function shapeOpening(structure: Int, time: number): void {
  const at = structureClock(structure);
  const age = time - clock[at + BREACH_START];
  const grown = clamp(age / Math.max(structureValue(structure, FORMATION_TIME), TINY), 0, 1);
  const floor = mix(structureValue(structure, FIRST_FLOOR), structureValue(structure, LAST_FLOOR), grown);
  const firstRoof = structureValue(structure, FIRST_ROOF);
  const lastRoof = structureValue(structure, LAST_ROOF);
  clock[at + FLOOR] = floor;
  clock[at + ROOF] =
    age <= 0 ? floor : grown < 0.5 || firstRoof === lastRoof ? mix(firstRoof, lastRoof, 2 * grown) : FAR;
  clock[at + HALF_WIDTH] = grown * structureValue(structure, LAST_HALF_WIDTH);
}

function prepareBarrier(structure: Int, parity: Int, start: number, end: number): void {
  const at = structureClock(structure);
  shapeOpening(structure, 0.5 * (start + end));
  let level = structureValue(structure, PROBE_BEDS + LEVEL_PROBE) + probeDepth(structure, LEVEL_PROBE, parity);
  if (structureLink(structure, STORAGE_TABLE) !== NONE) {
    level = clock[at + POOL_LEVEL];
    const shares = structureValue(structure, POOL_FACES) * (end - start);
    clock[at + POOL_ALLOWANCE] = (MOST_GIVEN * poolVolume(at)) / Math.max(shares, TINY);
    clock[at + POOL_FED] += clock[FORCING + structureLink(structure, POOL_SERIES)];
  }
  const rating = structureLink(structure, SPILLWAY_TABLE);
  if (rating !== NONE) {
    const head = level - given[rating + 1];
    clock[at + SPILL_HEAD] = Math.max(head, 0);
    clock[at + SPILL] = head > 0 ? Math.max(lookUp(rating, level), 0) : 0;
  }
}

/** Sets what the step from `start` to `end` needs, once its forcing is known. */
export function prepareStructures(start: number, end: number): void {
  const finest = links[LEVELS] - 1;
  const cellSize = cellSizeOf(finest);
  for (let structure = 0; structure < links[STRUCTURE_COUNT]; structure += 1) {
    const kind = structureLink(structure, STRUCTURE_KIND);
    if (kind === BARRIER_KIND) prepareBarrier(structure, parityOf(finest), start, end);
    if (kind === CULVERT_KIND) rateCulvert(structure, parityOf(finest), end - start, cellSize);
  }
}
