import { TILE, TILE_CELLS, type Frame, type TilePlace } from '../../src-common/results.ts';
import { cellLength } from '../../src-common/sphere.ts';
import type { Backend, Span } from '../backends/backend.ts';
import { SOLID } from '../kernels/bed.ts';
import { concentrationOf } from '../kernels/tracer.ts';
import { inverseDepth } from '../kernels/water.ts';
import type { Level, Tile } from '../mesh/level.ts';
import { rowWidth } from '../mesh/row-records.ts';
import * as L from '../passes/layout.ts';
import { CUT_AREA, inPatch } from '../passes/patch.ts';
import { inQuadrant, QUADRANT_CELLS } from '../passes/tiles.ts';

/** Both copies of the state, the bed and the carry. */
const spansOf = (tiles: Tile[]): Span[] => tiles.map(({ record }) => ({ start: record, length: L.MANNING }));

const stateOf = ({ level }: Tile): number => level.parity * L.STATE_SIZE;

const tracerOf = ({ tracerStart, parity }: Level): number => tracerStart + parity * TILE_CELLS;

export const placeOfTile = ({ level: { coarsening }, x, y }: Tile): TilePlace => ({ coarsening, x, y });

export async function readFrame<Values extends Float32Array | Float64Array>(
  backend: Backend,
  tiles: Tile[],
  time: number,
  Kind: new (length: number) => Values,
): Promise<Frame<Values>> {
  const [depth, level, velocityX, velocityY] = Array.from({ length: 4 }, () => new Kind(tiles.length * TILE_CELLS));
  await backend.readPool(spansOf(tiles), (record, index) => {
    const state = stateOf(tiles[index]);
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
  return { time, tiles: tiles.map(placeOfTile), depth, level, velocityX, velocityY };
}

/** `most` is the concentration that nothing can exceed. */
export async function readConcentrations<Values extends Float32Array | Float64Array>(
  backend: Backend,
  tiles: Tile[],
  depth: Values,
  most: number,
): Promise<Values> {
  const concentration = depth.slice() as Values;
  const spans = tiles.map(({ record, level }) => ({ start: record + tracerOf(level), length: TILE_CELLS }));
  await backend.readPool(spans, (masses, index) => {
    for (let cell = 0, at = index * TILE_CELLS; cell < TILE_CELLS; cell++, at++) {
      concentration[at] = concentrationOf(masses[cell], depth[at], most);
    }
  });
  return concentration;
}

/** Integrates a field and its carry over the cells that no finer tile covers, leaving out what is not finite. */
async function integrate(backend: Backend, tiles: Tile[], fields: (level: Level) => [number, number]): Promise<number> {
  let total = 0;
  const spans = tiles.map(({ record, level }) => ({ start: record, length: fields(level)[1] + TILE_CELLS }));
  await backend.readPool(spans, (record, index) => {
    const { level, x, y } = tiles[index];
    const [field, carry] = fields(level);
    const widths = Array.from({ length: TILE }, (_, row) => rowWidth(level.layer.grid, y * TILE + row));
    const cuts = level.structures.cuts?.get(tiles[index].place)?.record;
    let sum = 0;
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      if (level.childSlot(x, y, quadrant) !== L.NONE) continue;
      for (let item = 0; item < QUADRANT_CELLS; item++) {
        const cell = inQuadrant(quadrant, item);
        const value = record[field + cell] + record[carry + cell];
        if (Number.isFinite(value)) sum += value * (cuts ? cuts[CUT_AREA + inPatch(cell)] : widths[cell >> 4]);
      }
    }
    total += sum * cellLength(level.layer.grid) ** 2;
  });
  return total;
}

/** m³. */
export const measureVolume = (backend: Backend, tiles: Tile[]): Promise<number> =>
  integrate(backend, tiles, ({ parity }) => [parity * L.STATE_SIZE + L.DEPTH, L.CARRY]);

/** kg. */
export const measureTracer = (backend: Backend, tiles: Tile[]): Promise<number> =>
  integrate(backend, tiles, (level) => [tracerOf(level), level.tracerStart + L.TRACER_CARRY]);

/** The centre of the cell of a tile whose water is least sound. */
export async function worstCell(backend: Backend, tile: Tile): Promise<{ x: number; y: number }> {
  const speeds = new Float64Array(TILE_CELLS);
  await backend.readPool([{ start: tile.record, length: L.RECORD_SIZE }], (record) => {
    const state = record.subarray(stateOf(tile));
    for (let cell = 0; cell < TILE_CELLS; cell++) {
      const depth = state[L.DEPTH + cell];
      const speed = Math.hypot(state[L.FLOW_X + cell], state[L.FLOW_Y + cell]) * inverseDepth(depth);
      speeds[cell] = Number.isNaN(record[L.MANNING + cell]) ? NaN : Math.sqrt(depth) + speed;
    }
  });
  const unsound = speeds.findIndex(Number.isNaN);
  const cell = unsound >= 0 ? unsound : speeds.indexOf(Math.max(...speeds));
  const { west, south, cellSize } = tile.level.layer.grid;
  const [column, row] = [tile.x * TILE + (cell % TILE), tile.y * TILE + Math.floor(cell / TILE)];
  return { x: west + (column + 0.5) * cellSize, y: south + (row + 0.5) * cellSize };
}
