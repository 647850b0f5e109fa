import { CoarseMapper } from '../../src-common/coarse-water.ts';
import type { Model } from '../../src-common/model.ts';
import { TILE, TILE_CELLS, type FloodMaps } from '../../src-common/results.ts';
import { TileIndex } from '../../src-common/tile-index.ts';
import type { Backend } from '../backends/backend.ts';
import { clamp, mix, TINY } from '../kernels/numbers.ts';
import { wasLive, type Level } from '../mesh/level.ts';
import type { Mesh } from '../mesh/mesh.ts';
import * as L from '../passes/layout.ts';
import { placeOfTile } from './read-water.ts';

/** Takes in what one level saw at a finest cell while it was the finest there. */
type Merge = (cell: number, depth: number, speed: number, arrival: number) => void;

async function mergeFinest(backend: Backend, { known, grid }: Level, merge: Merge): Promise<void> {
  const tiles = [...known.values()];
  const spans = tiles.map(({ peaks }) => ({ start: peaks, length: L.PEAKS_SIZE }));
  await backend.readPool(spans, (peaks, tile) => {
    grid.forCells(tiles[tile].x, tiles[tile].y, (cell, index) => {
      const depth = peaks[L.PEAK_DEPTH + cell];
      if (depth > 0) merge(index, depth, peaks[L.PEAK_SPEED + cell], peaks[L.ARRIVAL + cell]);
    });
  });
}

async function mergeCoarse(model: Model, backend: Backend, level: Level, merge: Merge): Promise<void> {
  const { coarsening, finer, layer } = level;
  const tiles = [...level.known.values()];
  const size = tiles.length * TILE_CELLS;
  const [depth, speed, arrival, rise, peakTime] = Array.from({ length: 5 }, () => new Float32Array(size));
  const surface = new Float64Array(size).fill(NaN);
  const spans = tiles.map(({ peaks }) => ({ start: peaks, length: L.COARSE_PEAKS_SIZE }));
  await backend.readPool(spans, (peaks, tile) => {
    level.grid.forCells(tiles[tile].x, tiles[tile].y, (cell, index) => {
      const at = tile * TILE_CELLS + cell;
      depth[at] = peaks[L.PEAK_DEPTH + cell];
      speed[at] = peaks[L.PEAK_SPEED + cell];
      arrival[at] = peaks[L.ARRIVAL + cell];
      peakTime[at] = peaks[L.PEAK_TIME + cell];
      rise[at] = peaks[L.PEAK_SURFACE + cell] - peaks[L.ARRIVAL_SURFACE + cell];
      surface[at] =
        depth[at] > 0 ? (layer.hidden?.meanBed[index] ?? 0) + peaks[L.PEAK_SURFACE + cell] : layer.bed[index];
    });
  });

  const index = new TileIndex(tiles.map(placeOfTile));
  const indexAt = (column: number, row: number): number => {
    const at = index.cellAt(coarsening, column, row);
    return Number.isNaN(surface[at]) ? -1 : at;
  };
  /** Where a finer tile lay when the water peaked, that tile's own maxima say how far it reached. */
  const mayReach = (from: number, to: number): boolean => {
    const [tile, cell] = [tiles[Math.floor(to / TILE_CELLS)], to % TILE_CELLS];
    const child = finer?.grid.placeOf(
      2 * (tile.x * TILE + (cell % TILE)),
      2 * (tile.y * TILE + Math.floor(cell / TILE)),
    );
    return wasLive(tile, peakTime[from]) && !wasLive(finer?.known.get(child ?? L.NONE), peakTime[from]);
  };
  const mapper = new CoarseMapper(
    { width: 2 ** coarsening, indexAt, depth, level: surface, mayReach },
    model.grid,
    model.bed,
  );
  const { wetDepth } = model.numerics;
  const visit = (cell: number, water: number, source: number): void => {
    if (water <= wetDepth) return;
    // Ground above the first water is reached as the surface rises to its peak, which is taken to be at an even rate.
    const lateness = clamp(1 - (water - wetDepth) / Math.max(rise[source], TINY), 0, 1);
    merge(cell, water, speed[source], mix(arrival[source], Math.max(peakTime[source], arrival[source]), lateness));
  };
  for (const { x, y } of tiles) {
    for (let cell = 0; cell < TILE_CELLS; cell++)
      mapper.map(x * TILE + (cell % TILE), y * TILE + Math.floor(cell / TILE), visit);
  }
}

/** The maxima of all levels together, on the finest grid. */
export async function readFloodMaps(model: Model, backend: Backend, { levels }: Mesh): Promise<FloodMaps> {
  const blank = (): Float32Array => new Float32Array(model.bed.length).fill(NaN);
  const maps = {
    maxDepth: blank(),
    maxLevel: blank(),
    maxSpeed: blank(),
    arrivalTime: blank(),
    maxDepthSpeed: blank(),
    ukRating: blank(),
    floodArrival: blank(),
    timeToPeak: blank(),
    floodDuration: blank(),
  };
  // Each test holds against NaN, which stands for nothing yet.
  const merge: Merge = (cell, depth, speed, arrival) => {
    if (!(maps.maxDepth[cell] >= depth)) [maps.maxDepth[cell], maps.maxLevel[cell]] = [depth, model.bed[cell] + depth];
    if (!(maps.maxSpeed[cell] >= speed)) maps.maxSpeed[cell] = speed;
    if (!(maps.arrivalTime[cell] <= arrival)) maps.arrivalTime[cell] = arrival;
  };
  for (const level of levels)
    await (level.finer ? mergeCoarse(model, backend, level, merge) : mergeFinest(backend, level, merge));
  return maps;
}
