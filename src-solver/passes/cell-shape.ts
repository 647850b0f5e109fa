import { TILE } from '../../src-common/results.ts';
import type { Int } from '../kernels/numbers.ts';
import { isGround, type Four } from '../kernels/transfer.ts';
import { given, links, pool } from './buffers.ts';
import {
  BED_HIGH,
  LEVEL_ROWS,
  LINK_CUTS,
  LINK_PLACE,
  LINK_RECORD,
  NONE,
  ON_SPHERE,
  OPEN,
  ROW_FACES,
  ROW_SIZE,
  ROW_WIDTH,
} from './layout.ts';
import { bandToPatch, CUT_AREA, CUT_FACES, inPatch, PATCH, PATCH_CELLS, rowInPatch, type Band } from './patch.ts';
import { extras } from './team.ts';
import { isCoarse, levelLink, levelOf, linkOf } from './tiles.ts';

// Cells that are not square: those on the sphere, and those that a slanted wall cuts.

export function isOnSphere(): boolean {
  return extras() === 1 && links[ON_SPHERE] === 1;
}

export function isCut(tile: Int): boolean {
  return extras() === 1 && linkOf(tile, LINK_CUTS) !== NONE;
}

/** The share of a tile's cell that is not solid. */
export function openShare(tile: Int, cell: Int): number {
  const coarse = isCoarse(tile);
  const stored = pool[linkOf(tile, LINK_RECORD) + (coarse ? OPEN : BED_HIGH) + cell];
  return coarse ? stored : isGround(stored);
}

/** Where the record of the row at a place in a tile's patch lies in `given`. */
export function rowOf(tile: Int, at: Int): Int {
  const row = linkOf(tile, LINK_PLACE + 1) * TILE + rowInPatch(at);
  return levelLink(levelOf(tile), LEVEL_ROWS) + links[ON_SPHERE] * ROW_SIZE * row;
}

/** Of the cell at a place in the patch, as a share of its length. */
export function widthAt(tile: Int, at: Int): number {
  return given[rowOf(tile, at) + ROW_WIDTH];
}

/** As a share of a square's. */
export function areaAt(tile: Int, at: Int): number {
  const cuts = linkOf(tile, LINK_CUTS);
  return given[cuts === NONE ? rowOf(tile, at) + ROW_WIDTH : cuts + CUT_AREA + at];
}

/** The least width in the rows from one place to another. */
export function narrowestOf(tile: Int, from: Int, to: Int): number {
  return Math.min(widthAt(tile, from), widthAt(tile, to));
}

/** The open length of the face after a cell, as a share of a cell's length. */
export function faceAfter(tile: Int, axis: Int, at: Int): number {
  const cuts = linkOf(tile, LINK_CUTS);
  return given[cuts === NONE ? rowOf(tile, at) + ROW_FACES + 4 * axis : cuts + CUT_FACES + axis * PATCH_CELLS + at];
}

/** The depth on a square cell that each m²/s through an edge of the band brings in this step. */
export function passageOf(tile: Int, band: Band, edge: Int): number {
  return (
    band.share * band.ratio * band.width * faceAfter(tile, band.axis, bandToPatch(band.axis, band.firstLine, edge))
  );
}

/** The areas of a coarse cell's children, in the tile that covers it, over a quarter of its own. */
export function childAreas(parent: Int, cell: Int, child: Int, first: Int): Four {
  let south = 1;
  let north = 1;
  if (isOnSphere()) {
    const width = widthAt(parent, inPatch(cell));
    south = widthAt(child, inPatch(first)) / width;
    north = widthAt(child, inPatch(first) + PATCH) / width;
  }
  return { a: south, b: south, c: north, d: north };
}
