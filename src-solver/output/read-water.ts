import { TILE, TILE_CELLS, type Frame } from '../../src-common/results.ts';
import type { Backend, Span } from '../backends/backend.ts';
import { SOLID } from '../kernels/bed.ts';
import { inverseDepth } from '../kernels/water.ts';
import type { Tile } from '../mesh/mesh.ts';
import * as L from '../passes/layout.ts';

/** Both copies of the state, the bed and the carry. */
const spansOf = (tiles: Tile[]): Span[] => tiles.map(({ record }) => ({ start: record, length: L.MANNING }));

export async function readFrame<Values extends Float32Array | Float64Array>(
  backend: Backend,
  tiles: Tile[],
  parity: number,
  time: number,
  Kind: new (length: number) => Values,
): Promise<Frame<Values>> {
  const [depth, level, velocityX, velocityY] = Array.from({ length: 4 }, () => new Kind(tiles.length * TILE_CELLS));
  const state = parity * L.STATE_SIZE;
  await backend.readPool(spansOf(tiles), (record, index) => {
    for (let cell = 0, to = index * TILE_CELLS; cell < TILE_CELLS; cell++, to++) {
      const water = record[state + L.DEPTH + cell];
      const perDepth = inverseDepth(water);
      const bed = record[L.BED_HIGH + cell];
      depth[to] = water;
      level[to] = bed < SOLID ? bed + record[L.BED_LOW + cell] + water : NaN;
      velocityX[to] = record[state + L.FLOW_X + cell] * perDepth;
      velocityY[to] = record[state + L.FLOW_Y + cell] * perDepth;
    }
  });
  return { time, tiles: tiles.map(({ x, y }) => ({ coarsening: 0, x, y })), depth, level, velocityX, velocityY };
}

/** The sum of the depths that are finite, m. */
export async function sumDepths(backend: Backend, tiles: Tile[], parity: number): Promise<number> {
  let total = 0;
  await backend.readPool(spansOf(tiles), (record) => {
    let sum = 0;
    for (let cell = 0; cell < TILE_CELLS; cell++) {
      const depth = record[parity * L.STATE_SIZE + L.DEPTH + cell] + record[L.CARRY + cell];
      if (Number.isFinite(depth)) sum += depth;
    }
    total += sum;
  });
  return total;
}

/** The column and row, on the grid, of the cell of a tile whose water is least sound. */
export async function worstCell(backend: Backend, tile: Tile, parity: number): Promise<[number, number]> {
  const speeds = new Float64Array(TILE_CELLS);
  await backend.readPool([{ start: tile.record + parity * L.STATE_SIZE, length: L.STATE_SIZE }], (state) => {
    for (let cell = 0; cell < TILE_CELLS; cell++) {
      const depth = state[L.DEPTH + cell];
      const speed = Math.hypot(state[L.FLOW_X + cell], state[L.FLOW_Y + cell]) * inverseDepth(depth);
      speeds[cell] = Number.isNaN(state[L.DRAG + cell]) ? NaN : Math.sqrt(depth) + speed;
    }
  });
  const unsound = speeds.findIndex(Number.isNaN);
  const cell = unsound >= 0 ? unsound : speeds.indexOf(Math.max(...speeds));
  return [tile.x * TILE + (cell % TILE), tile.y * TILE + Math.floor(cell / TILE)];
}
