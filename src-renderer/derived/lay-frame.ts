import { visitFrame } from '../../src-common/frame-grid.ts';
import type { Grid } from '../../src-common/model.ts';
import { TILE_CELLS, type Frame, type TilePlace } from '../../src-common/results.ts';
import { blockFor, blockKey, emptyField, placeInBlock, type Field } from './field.ts';

export const WATER_FIELDS = ['depth', 'level', 'speed', 'velocityX', 'velocityY'] as const;

/** A frame on the run's grid. Each field is nodata where the ground is dry. */
export interface Water extends Record<(typeof WATER_FIELDS)[number], Field> {
  tiles: TilePlace[];
  /** If the run has a tracer. */
  concentration?: Field;
}

export interface Ground {
  grid: Grid;
  bed: Float32Array;
  wetDepth: number;
}

/** A coarse cell's film would gather in its lowest fine cell as a speck. The maps of maxima count it as dry too. */
function withoutCoarseFilms(frame: Frame, wetDepth: number): Frame {
  const depth = frame.depth.slice();
  frame.tiles.forEach(({ coarsening }, tile) => {
    if (coarsening === 0) return;
    for (let at = tile * TILE_CELLS; at < (tile + 1) * TILE_CELLS; at++) if (depth[at] <= wetDepth) depth[at] = 0;
  });
  return { ...frame, depth };
}

export function layFrame(frame: Frame, { grid, bed, wetDepth }: Ground): Water {
  const { concentration: tracer } = frame;
  const fields = Array.from({ length: WATER_FIELDS.length + (tracer ? 1 : 0) }, () => emptyField(grid));
  let key = -1;
  let blocks: Float32Array[] = [];
  visitFrame(withoutCoarseFilms(frame, wetDepth), grid, bed, (cell, depth, source, risen = 0) => {
    if (!(depth > wetDepth)) return;
    const row = Math.floor(cell / grid.columns);
    const column = cell - row * grid.columns;
    if (key !== blockKey(column, row)) {
      key = blockKey(column, row);
      blocks = fields.map((field) => blockFor(field, key));
    }
    const at = placeInBlock(column, row);
    const east = frame.velocityX[source];
    const north = frame.velocityY[source];
    blocks[0][at] = depth;
    blocks[1][at] = bed[cell] + risen + depth;
    blocks[2][at] = Math.sqrt(east * east + north * north);
    blocks[3][at] = east;
    blocks[4][at] = north;
    if (tracer) blocks[5][at] = tracer[source];
  });
  const [depth, level, speed, velocityX, velocityY, concentration] = fields;
  return { depth, level, speed, velocityX, velocityY, concentration, tiles: frame.tiles };
}
