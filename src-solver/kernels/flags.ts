import { TINY } from './numbers.ts';

// Why a cell needs finer ones. Each reason is put as a height in metres, so that one tolerance serves them all.

/** A neighbour, as the cell being judged sees it. */
export interface Neighbour {
  depth: number;
  /** Its surface, or its bed if it is dry, above the cell's surface. */
  rise: number;
  velocityX: number;
  velocityY: number;
}

/** The height of the long wave that would move water of this depth at this speed. */
export function waveHeight(speed: number, depth: number, inverseGravity: number): number {
  return speed * Math.sqrt(depth * inverseGravity);
}

/** Ground with less than this share of a cell's depth lies ahead of a front. */
const AHEAD_OF_FRONT = 0.1;

/** The depth of the water that stands ready to run onto a neighbour that is dry, or nearly so. */
export function frontHeight(depth: number, next: Neighbour, wetDepth: number): number {
  return next.depth < Math.max(AHEAD_OF_FRONT * depth, wetDepth) ? Math.min(depth, -next.rise) : 0;
}

/** A front slower than this Froude number, or lower than this share of the cell's relief, is a shore on the rise. */
const CREEPING = 0.05;

/** Whether a front runs over the ground. A shore that creeps up a bank is drawn as well from the level alone. */
export function isRunning(front: number, motion: number, depth: number, relief: number): boolean {
  return motion > CREEPING * depth && front > CREEPING * relief;
}

/** The tolerance grows by this many peak depths as a cell drains. */
const RECESSION_WEIGHT = 2;

/** An error well below the last peak changes no maximum and no arrival. Waves on deep water get next to nothing. */
export function recessionAllowance(depth: number, deepest: number): number {
  const fall = deepest - depth;
  return (RECESSION_WEIGHT * fall * fall) / Math.max(deepest, TINY);
}

/**
 * How much the gradients of the surface and of the velocity change across a cell. A coarse cell holds an even gradient
 * exactly, so a river in uniform flow is not flagged; a bore, a jump, a wave or a shear is.
 */
export function bendHeight(behind: Neighbour, cell: Neighbour, ahead: Neighbour, inverseGravity: number): number {
  const bendX = Math.abs(behind.velocityX + ahead.velocityX - 2 * cell.velocityX);
  const bendY = Math.abs(behind.velocityY + ahead.velocityY - 2 * cell.velocityY);
  const shallowest = Math.min(behind.depth, cell.depth, ahead.depth);
  const height = Math.max(
    Math.abs(behind.rise + ahead.rise),
    waveHeight(Math.max(bendX, bendY), shallowest, inverseGravity),
  );
  return Math.min(height, shallowest);
}

/** The part of the water's motion that the terrain hidden in a cell stands in the way of. */
export function reliefHeight(motion: number, depth: number, relief: number): number {
  const share = Math.min(relief / Math.max(depth, TINY), 1);
  return motion * share * share;
}
