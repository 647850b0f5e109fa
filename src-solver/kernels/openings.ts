import { clamp, TINY } from './numbers.ts';

// Flow through the part of a barrier that stands on one face. Heights are above the ground at the face, and
// discharges are for the whole face, m³/s.

/** A trapezoid under a flat roof. `from` and `to` are the face's ends, measured along the barrier from its middle. */
export interface Opening {
  floor: number;
  roof: number;
  halfWidth: number;
  sideSlope: number;
  from: number;
  to: number;
  coefficient: number;
}

/** What a way through passes with a free outlet, and its K of Q = K √(head difference) when it is drowned. */
export interface Passage {
  free: number;
  conveyance: number;
  /** The head on its lowest sill, or 0 if it is dry or shut. */
  head: number;
}

/** A broad crest drowns once the tailwater stands above this share of the head: critical depth. */
const MODULAR_LIMIT = 2 / 3;
/** 1 / (⅔ √⅓), so that the free and the drowned laws meet at that limit. */
const DROWNED_FACTOR = 2.598076;

function weirPower(head: number): number {
  const wet = Math.max(head, 0);
  return wet * Math.sqrt(wet);
}

/** One side of an opening, between two distances from its middle: its width, and ∫ head^1.5 over that. */
interface Flank {
  width: number;
  integral: number;
  sill: number;
}

function flankOf(opening: Opening, near: number, far: number, energy: number): Flank {
  const slope = opening.sideSlope;
  const sill = Math.max(opening.floor, 0);
  const flatEnd = opening.halfWidth + slope * (sill - opening.floor);
  const end = opening.roof > sill ? flatEnd + slope * (opening.roof - sill) : 0;
  const inner = clamp(near, 0, end);
  const outer = clamp(far, 0, end);
  const deep = energy - sill - Math.max(inner - flatEnd, 0) / Math.max(slope, TINY);
  const shallow = energy - sill - Math.max(outer - flatEnd, 0) / Math.max(slope, TINY);
  const flat = (Math.min(outer, flatEnd) - Math.min(inner, flatEnd)) * weirPower(energy - sill);
  const sloping = 0.4 * slope * (deep * weirPower(deep) - shallow * weirPower(shallow));
  return { width: outer - inner, integral: flat + sloping, sill: outer > inner ? energy - deep : energy };
}

/** The drowned law's K, for a way whose roof is `height` above its sill and that would pass `unroofed` without it. */
function conveyanceOf(unroofed: number, head: number, tail: number, height: number): number {
  const depth = Math.min(clamp(tail, MODULAR_LIMIT * head, head), height);
  return (DROWNED_FACTOR * unroofed * depth) / Math.max(weirPower(head), TINY);
}

/** The weir law, C ∫ head^1.5, less what the roof holds back. So an orifice turns into a weir without a jump. */
export function throughOpening(opening: Opening, energy: number, tailwater: number): Passage {
  const one = flankOf(opening, opening.from, opening.to, energy);
  const other = flankOf(opening, -opening.to, -opening.from, energy);
  const sill = Math.min(one.sill, other.sill);
  const head = Math.max(energy - sill, 0);
  const unroofed = opening.coefficient * (one.integral + other.integral);
  const held = opening.coefficient * (one.width + other.width) * weirPower(energy - opening.roof);
  const conveyance = conveyanceOf(unroofed, head, tailwater - sill, Math.max(opening.roof - sill, 0));
  return { free: Math.max(unroofed - held, 0), conveyance, head };
}

/** `coefficient` is the weir's times its width. */
export function overCrest(coefficient: number, crest: number, energy: number, tailwater: number): Passage {
  const head = Math.max(energy - crest, 0);
  const free = coefficient * weirPower(head);
  return { free, conveyance: conveyanceOf(free, head, tailwater - crest, head), head };
}

/** A discharge that is known from a rating, and drowns as a weir under the same head would. */
export function byRating(free: number, head: number): Passage {
  return { free, conveyance: free / Math.sqrt(Math.max((1 - MODULAR_LIMIT) * head, TINY)), head: free > 0 ? head : 0 };
}

/**
 * Solves Q = K √(drive − impedance · Q). The impedance is the head that each unit of flow takes back within a step.
 * Without it the square root's slope, which is endless at no flow, would make nearly level water chatter.
 */
export function drownedFlow(conveyance: number, drive: number, impedance: number): number {
  const head = Math.max(drive, 0);
  const damping = conveyance * impedance;
  return (2 * conveyance * head) / Math.max(damping + Math.sqrt(damping * damping + 4 * head), TINY);
}

/**
 * What becomes of a free flow once the head is taken at the face and not at the cell's middle. The two differ by the
 * impedance times the excess of the cell's own flow, `approaching`, over what passes.
 */
export function drawdownShare(free: number, head: number, approaching: number, impedance: number): number {
  const slope = (1.5 * impedance) / Math.max(head, TINY);
  return Math.max(1 + slope * approaching, 0) / (1 + slope * free);
}

/** 0 for a free outlet, and 1 from the modular limit on. */
export function drownedShare(head: number, drop: number): number {
  return clamp((0.5 - drop / Math.max(head, TINY)) / (MODULAR_LIMIT - 0.5), 0, 1);
}

/** Through two ways side by side, each of which is free or drowned, whichever passes less. */
export function combinedFlow(one: Passage, other: Passage, drive: number, impedance: number): number {
  return Math.min(
    one.free + other.free,
    one.free + drownedFlow(other.conveyance, drive - impedance * one.free, impedance),
    other.free + drownedFlow(one.conveyance, drive - impedance * other.free, impedance),
    drownedFlow(one.conveyance + other.conveyance, drive, impedance),
  );
}

/** Critical flow has the momentum of a jet whose velocity head is this share of the head. */
const JET_HEAD = 0.75;

/** The speed at which water leaves, m/s. A fall below the sill adds nothing to its horizontal momentum. */
export function jetSpeed(head: number, drop: number, gravity: number): number {
  return Math.sqrt(2 * gravity * clamp(drop, 0, JET_HEAD * head));
}
