import { allowance } from '../kernels/corrections.ts';
import { clamp, TINY, type Int } from '../kernels/numbers.ts';
import {
  byRating,
  combinedFlow,
  drawdownShare,
  drownedShare,
  jetSpeed,
  overCrest,
  throughOpening,
  type Opening,
  type Passage,
} from '../kernels/openings.ts';
import type { EdgeSolution } from '../kernels/riemann.ts';
import { FILM, supply } from '../kernels/water.ts';
import { clock, given, scratch } from './buffers.ts';
import { passageOf } from './cell-shape.ts';
import { GRAVITY, LINK_STRUCTURES, NONE } from './layout.ts';
import {
  BAND_LINES,
  bandStride,
  bandToPatch,
  CELL_ACROSS,
  CELL_ALONG,
  CELL_DEPTH,
  CELL_TRACER,
  EDGE_MASS,
  inBand,
  PATCH,
  PATCH_CELLS,
  PATCH_DEPTH,
  PATCH_FLOW_X,
  PATCH_FLOW_Y,
  PATCH_GAIN,
  PATCH_TRACER_ADDED,
  PATCH_TRACER_REMOVED,
  type Band,
} from './patch.ts';
import {
  CREST_COEFFICIENT,
  ENTRY_COUNTS,
  ENTRY_FACE,
  ENTRY_POSITION,
  ENTRY_SIZE,
  FACE_ACROSS,
  FACE_ALONG,
  FACE_BARRIER,
  FACE_BASES,
  FACE_COUNTER,
  FACE_CREST,
  FACE_FROM,
  FACE_GROUND,
  FACE_POOLS,
  FACE_SPILL,
  FACE_TO,
  FLOOR,
  HALF_WIDTH,
  OPENING_COEFFICIENT,
  POOL_ALLOWANCE,
  POOL_LEVEL,
  POOL_SERIES,
  ROOF,
  SIDE_SLOPE,
  SPILL,
  SPILL_HEAD,
} from './structure-layout.ts';
import { structureClock, structureLink, structureValue } from './structures.ts';
import { barrier, member, TEAM, toInt } from './team.ts';
import { linkOf } from './tiles.ts';
import { concentrationFrom, gainTracer, hasTracer } from './tracer.ts';

// A sweep takes a barrier's faces for walls. What passes them is added afterwards, here, from the same old values.

/** The water on one side of a face, which is a cell's or a pool's. Heights are above the ground at the face. */
interface Beside {
  isCell: boolean;
  bed: number;
  level: number;
  depth: number;
  across: number;
  along: number;
  /** The most that it can send through the face, m²/s. */
  most: number;
}

/** What passes a face: m²/s up the axis, and the velocity with which it arrives. */
interface Crossing {
  flux: number;
  across: number;
  along: number;
}

/** Where the entries of a line of a tile's patch start. They end where those of the next line start. */
export function firstEntry(tile: Int, axis: Int, line: Int): Int {
  return toInt(given[linkOf(tile, LINK_STRUCTURES) + axis * PATCH + line]);
}

export function hasFaces(tile: Int, axis: Int, firstLine: Int): boolean {
  return (
    linkOf(tile, LINK_STRUCTURES) !== NONE &&
    firstEntry(tile, axis, firstLine) < firstEntry(tile, axis, firstLine + BAND_LINES)
  );
}

/** A wall between two cells of the band, each of which it reflects as a tall step does. */
export function wallAt(edge: Int, next: Int): EdgeSolution {
  const leftCelerity = Math.sqrt(given[GRAVITY] * scratch[CELL_DEPTH + edge]);
  const rightCelerity = Math.sqrt(given[GRAVITY] * scratch[CELL_DEPTH + next]);
  const left = scratch[CELL_ACROSS + edge];
  const right = scratch[CELL_ACROSS + next];
  return {
    slowSpeed: 0,
    fastSpeed: 0,
    slowWave: 0,
    fastWave: 0,
    massFlux: 0,
    submerged: 0,
    intoLeft: (leftCelerity + Math.max(-left, 0)) * scratch[CELL_DEPTH + edge] * left,
    intoRight: (rightCelerity + Math.max(right, 0)) * scratch[CELL_DEPTH + next] * right,
    speedBound: Math.max(Math.abs(left) + leftCelerity, Math.abs(right) + rightCelerity),
  };
}

function besideFace(face: Int, end: Int, item: Int, band: Band): Beside {
  const pooled = toInt(given[face + FACE_POOLS + end]);
  const isCell = pooled === NONE;
  const ofPool = structureClock(isCell ? 0 : pooled);
  const gravity = given[GRAVITY];
  const bed = given[face + FACE_BASES + end];
  const depth = isCell ? scratch[CELL_DEPTH + item] : 0;
  const across = isCell ? scratch[CELL_ACROSS + item] : 0;
  const towards = end === 0 ? across : -across;
  const supplied = supply(depth, Math.sqrt(gravity * depth), towards, 1 / gravity);
  const allowed = Math.min(supplied, allowance(depth, towards, 1 / band.ratio));
  return {
    isCell,
    bed,
    level: bed + (isCell ? depth : clock[ofPool + POOL_LEVEL]),
    depth,
    across,
    along: isCell ? scratch[CELL_ALONG + item] : 0,
    most: isCell ? allowed : clock[ofPool + POOL_ALLOWANCE] / band.cellSize,
  };
}

/** How far a side's level moves for each m²/s that its flow changes: 1 / c, as if it stood as high as `top`. */
function impedanceOf(side: Beside, top: number): number {
  return side.isCell ? 1 / Math.sqrt(given[GRAVITY] * Math.max(top - side.bed, FILM)) : 0;
}

function openingAt(face: Int, structure: Int): Opening {
  const shape = structureClock(structure);
  const ground = given[face + FACE_GROUND];
  return {
    floor: clock[shape + FLOOR] - ground,
    roof: Math.min(clock[shape + ROOF] - ground, given[face + FACE_CREST]),
    halfWidth: clock[shape + HALF_WIDTH],
    sideSlope: structureValue(structure, SIDE_SLOPE),
    from: given[face + FACE_FROM],
    to: given[face + FACE_TO],
    coefficient: structureValue(structure, OPENING_COEFFICIENT),
  };
}

function crestAt(face: Int, structure: Int, energy: number, tailwater: number): Passage {
  const width = given[face + FACE_TO] - given[face + FACE_FROM];
  return overCrest(structureValue(structure, CREST_COEFFICIENT) * width, given[face + FACE_CREST], energy, tailwater);
}

/** `direction` is that of the flow along the axis. */
function spillwayAt(face: Int, structure: Int, direction: number): Passage {
  const rated = structureClock(structure);
  return byRating(Math.max(direction * given[face + FACE_SPILL], 0) * clock[rated + SPILL], clock[rated + SPILL_HEAD]);
}

function crossFace(face: Int, before: Beside, after: Beside, cellSize: number): Crossing {
  const structure = toInt(given[face + FACE_BARRIER]);
  const gravity = given[GRAVITY];
  const top = Math.max(before.level, after.level);
  const impedanceBefore = impedanceOf(before, top);
  const impedanceAfter = impedanceOf(after, top);
  // The difference of the levels that the two sides would have against a wall.
  const surge = impedanceBefore * before.depth * before.across + impedanceAfter * after.depth * after.across;
  const difference = before.level - after.level + surge;
  const onward = difference > 0;
  const direction: number = onward ? 1 : -1;
  const across = onward ? before.across : after.across;
  const along = onward ? before.along : after.along;
  const normal = across * given[face + FACE_ACROSS] + along * given[face + FACE_ALONG];
  const approach = Math.max(direction * normal, 0);
  const velocityHead = (0.5 * approach * approach) / gravity;
  const energy = (onward ? before.level : after.level) + velocityHead;
  const tailwater = onward ? after.level : before.level;

  const upstream = onward ? impedanceBefore : impedanceAfter;
  const downstream = onward ? impedanceAfter : impedanceBefore;
  const approaching = direction * across * (onward ? before.depth : after.depth);
  const depthBeyond = onward ? after.depth : before.depth;
  const leaving = direction * (onward ? after.across : before.across) * depthBeyond;
  const spill = spillwayAt(face, structure, direction);

  let flux = leaving;
  let gained = 0;
  let tail = tailwater;
  let drowned = 1;
  // A drowned jet lifts the water beyond as it slows, and the laws are written for the tailwater after that rise.
  for (let pass = 0; pass < 2 && drowned > 0; pass += 1) {
    const opening = throughOpening(openingAt(face, structure), energy, tail);
    const crest = crestAt(face, structure, energy, tail);
    const head = Math.max(opening.head, crest.head);
    const share = drawdownShare((opening.free + crest.free) / cellSize, head, approaching, upstream);
    // The jet runs square to the barrier, and keeps what motion the water had along it.
    gained = direction * jetSpeed(Math.max(head, spill.head), energy - tailwater, gravity) - normal;
    const settled = Math.max(depthBeyond + Math.max(tail - tailwater, 0), FILM);
    const slowing = Math.max(
      direction * (across + gained * given[face + FACE_ACROSS]) - Math.max(flux, 0) / settled,
      0,
    );
    const recovery = downstream > 0 ? slowing / (0.5 * gravity * (depthBeyond + settled)) : 0;
    drowned = drownedShare(head, energy - tailwater);
    const impedance = downstream + drowned * recovery;
    const through: Passage = { free: share * opening.free, conveyance: opening.conveyance, head };
    const over: Passage = {
      free: share * crest.free + spill.free,
      conveyance: crest.conveyance + spill.conveyance,
      head,
    };
    flux =
      combinedFlow(through, over, Math.abs(difference) + velocityHead, (upstream + impedance) / cellSize) / cellSize;
    tail = tailwater + impedance * flux - downstream * leaving;
  }
  return {
    flux: direction * Math.min(flux, onward ? before.most : after.most),
    across: across + gained * given[face + FACE_ACROSS],
    along: along + gained * given[face + FACE_ALONG],
  };
}

/** Gives a cell its part. `inward` is +1 if flow up the axis enters it, else −1. */
function takeCrossing(item: Int, side: Beside, inward: number, crossing: Crossing, band: Band): void {
  if (!side.isCell) return;
  const at = bandToPatch(band.axis, band.firstLine, item);
  const turn = band.axis * PATCH_CELLS;
  const gain = band.ratio * inward * crossing.flux;
  const depth = Math.max(scratch[PATCH_DEPTH + at] + gain, 0);
  const celerity = Math.sqrt(given[GRAVITY] * side.depth);
  // The wall reflected all of the cell's flow, but should reflect only what does not pass.
  const unreflected = celerity + (gain > 0 ? 0 : Math.max(inward * side.across, 0));
  const push = band.ratio * crossing.flux * unreflected + Math.max(gain, 0) * crossing.across;
  const most = depth * (Math.max(Math.abs(side.across), Math.abs(crossing.across)) + 2 * celerity);
  scratch[PATCH_DEPTH + at] = depth;
  scratch[PATCH_GAIN + at] += gain;
  scratch[PATCH_FLOW_X + at + turn] = clamp(scratch[PATCH_FLOW_X + at + turn] + push, -most, most);
  scratch[PATCH_FLOW_Y + at - turn] += gain * (gain > 0 ? crossing.along : side.along);
}

/** A pool's water has the concentration that it was given, whatever runs into it. */
function passTracer(face: Int, edge: Int, flux: number, band: Band): void {
  const next = bandStride(band.axis);
  const donor: Int = flux > 0 ? 0 : 1;
  const fromPool = toInt(given[face + FACE_POOLS + donor]);
  const toPool = toInt(given[face + FACE_POOLS + 1 - donor]);
  let concentration = scratch[CELL_TRACER + edge + donor * next];
  if (fromPool !== NONE) concentration = concentrationFrom(structureLink(fromPool, POOL_SERIES));
  const mass = band.ratio * Math.abs(flux) * concentration;
  const from = bandToPatch(band.axis, band.firstLine, edge + donor * next);
  const to = bandToPatch(band.axis, band.firstLine, edge + (1 - donor) * next);
  if (fromPool === NONE) gainTracer(from, -mass);
  else if (toPool === NONE) scratch[PATCH_TRACER_ADDED + to] += mass;
  if (toPool === NONE) gainTracer(to, mass);
  else if (fromPool === NONE) scratch[PATCH_TRACER_REMOVED + from] += mass;
}

function passBarrier(face: Int, edge: Int, band: Band): number {
  const next = edge + bandStride(band.axis);
  const before = besideFace(face, 0, edge, band);
  const after = besideFace(face, 1, next, band);
  let flux = 0;
  if (Math.max(before.most, after.most) > TINY) {
    const crossing = crossFace(face, before, after, band.cellSize);
    flux = crossing.flux;
    if (flux !== 0) {
      takeCrossing(edge, before, -1, crossing, band);
      takeCrossing(next, after, 1, crossing, band);
      if (hasTracer()) passTracer(face, edge, flux, band);
    }
  }
  return flux;
}

/** Passes water through the barriers of the band just swept, and counts what crossed each face. */
export function passFaces(tile: Int, band: Band, wet: boolean): void {
  // One member takes a whole line, because a cell may lie between two faces.
  for (let line = member(); line < BAND_LINES; line += TEAM) {
    const end = firstEntry(tile, band.axis, band.firstLine + line + 1);
    for (let entry = firstEntry(tile, band.axis, band.firstLine + line); entry < end; entry += ENTRY_SIZE) {
      const face = toInt(given[entry + ENTRY_FACE]);
      const edge = inBand(band.axis, line, toInt(given[entry + ENTRY_POSITION]));
      let passed = wet ? passageOf(tile, band, edge) * scratch[EDGE_MASS + edge] : 0;
      if (given[face + FACE_BARRIER] >= 0) passed = band.share * band.ratio * passBarrier(face, edge, band);
      if (given[entry + ENTRY_COUNTS] > 0) clock[toInt(given[face + FACE_COUNTER])] += passed;
    }
  }
  barrier();
}
