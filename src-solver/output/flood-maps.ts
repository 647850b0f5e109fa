import { CoarseMapper } from '../../src-common/coarse-water.ts';
import type { Model } from '../../src-common/model.ts';
import { TILE, TILE_CELLS, type FloodMaps } from '../../src-common/results.ts';
import { DEFAULT_HAZARD } from '../../src-common/structures.ts';
import { TileIndex } from '../../src-common/tile-index.ts';
import type { Backend } from '../backends/backend.ts';
import { roundedPart } from '../kernels/bed.ts';
import { ukRating } from '../kernels/hazard.ts';
import { clamp, mix, TINY } from '../kernels/numbers.ts';
import { wasLive, type Level } from '../mesh/level.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { NEVER } from '../motion/lift.ts';
import type { Reals } from '../passes/buffers.ts';
import * as L from '../passes/layout.ts';
import { placeOfTile } from './read-water.ts';

/** What one level saw at a finest cell while it was the finest there. Times are from t = 0, and a `riseTime` of 0 is none. */
type Seen = Record<
  | 'depth'
  | 'level'
  | 'speed'
  | 'arrival'
  | 'peakTime'
  | 'depthSpeed'
  | 'rating'
  | 'wetTime'
  | 'riseTime'
  | 'concentration',
  number
>;
type Merge = (cell: number, seen: Seen) => void;

/** One is filled in again for each cell, since making millions of them would take longer than merging them. */
const blankSeen = (): Seen => ({
  depth: NaN,
  level: NaN,
  speed: NaN,
  arrival: NaN,
  peakTime: NaN,
  depthSpeed: NaN,
  rating: NaN,
  wetTime: NaN,
  riseTime: NaN,
  concentration: NaN,
});

function readSeen(seen: Seen, peaks: Reals, at: number): void {
  seen.depth = peaks[at + L.PEAK_DEPTH];
  seen.speed = peaks[at + L.PEAK_SPEED];
  seen.arrival = peaks[at + L.ARRIVAL];
  seen.peakTime = peaks[at + L.PEAK_TIME];
  seen.depthSpeed = peaks[at + L.PEAK_DEPTH_SPEED];
  seen.rating = peaks[at + L.PEAK_RATING];
  seen.wetTime = peaks[at + L.WET_TIME];
  seen.riseTime = peaks[at + L.RISE_TIME];
}

async function mergeFinest(model: Model, backend: Backend, level: Level, merge: Merge): Promise<void> {
  const { lastingSize, tracerPeaksStart, highestStart } = level.parts;
  const { bed, tracer } = model;
  const { columns, rows } = model.grid;
  const tiles = [...level.known.values()];
  const spans = tiles.map(({ peaks }) => ({ start: peaks, length: lastingSize }));
  const moves = highestStart < lastingSize;
  const seen = blankSeen();
  await backend.readPool(spans, (peaks, tile) => {
    const { x, y } = tiles[tile];
    const width = Math.min(TILE, columns - x * TILE);
    for (let row = 0; row < Math.min(TILE, rows - y * TILE); row++) {
      for (let column = 0, index = (y * TILE + row) * columns + x * TILE; column < width; column++, index++) {
        const cell = row * TILE + column;
        if (!(peaks[L.PEAK_DEPTH + cell] > 0)) continue;
        readSeen(seen, peaks, cell);
        seen.level = moves ? roundedPart(bed[index]) + peaks[highestStart + cell] : bed[index] + seen.depth;
        if (tracer) seen.concentration = peaks[tracerPeaksStart + cell];
        merge(index, seen);
      }
    }
  });
}

async function mergeCoarse(
  model: Model,
  backend: Backend,
  level: Level,
  { baseline, lift, groundTime }: Mesh,
  bed: Float64Array,
  merge: Merge,
): Promise<void> {
  const { coarsening, finer, layer } = level;
  const { lastingSize, tracerPeaksStart, highestStart } = level.parts;
  const tiles = [...level.known.values()];
  const all = new Float32Array(tiles.length * L.COARSE_PEAKS_SIZE);
  const placeIn = (at: number): number => Math.floor(at / TILE_CELLS) * L.COARSE_PEAKS_SIZE + (at % TILE_CELLS);
  const depth = new Float32Array(tiles.length * TILE_CELLS);
  const concentration = model.tracer && new Float32Array(depth.length);
  const surface = new Float64Array(depth.length).fill(NaN);
  const spans = tiles.map(({ peaks }) => ({ start: peaks, length: lastingSize }));
  await backend.readPool(spans, (peaks, tile) => {
    all.set(peaks.subarray(0, L.COARSE_PEAKS_SIZE), tile * L.COARSE_PEAKS_SIZE);
    concentration?.set(peaks.subarray(tracerPeaksStart, highestStart), tile * TILE_CELLS);
    const rises = lift?.inTile(placeOfTile(tiles[tile]), NEVER, groundTime);
    level.grid.forCells(tiles[tile].x, tiles[tile].y, (cell, index) => {
      const at = tile * TILE_CELLS + cell;
      depth[at] = peaks[L.PEAK_DEPTH + cell];
      surface[at] =
        depth[at] > 0
          ? (layer.hidden?.meanBed[index] ?? 0) + peaks[L.PEAK_SURFACE + cell]
          : layer.bed[index] + (rises?.[cell] ?? 0);
    });
  });

  const index = new TileIndex(tiles.map(placeOfTile));
  const indexAt = (column: number, row: number): number => {
    const at = index.cellAt(coarsening, column, row);
    return Number.isNaN(surface[at]) ? -1 : at;
  };
  /** Where a finer tile lay when the water peaked, that tile's own maxima say how far it reached. */
  const mayReach = (from: number, to: number): boolean => {
    const tile = tiles[Math.floor(to / TILE_CELLS)];
    const cell = to % TILE_CELLS;
    const child = finer?.grid.placeOf(
      2 * (tile.x * TILE + (cell % TILE)),
      2 * (tile.y * TILE + Math.floor(cell / TILE)),
    );
    const peakTime = all[placeIn(from) + L.PEAK_TIME];
    return wasLive(tile, peakTime) && !wasLive(finer?.known.get(child ?? L.NONE), peakTime);
  };
  const mapper = new CoarseMapper(
    { width: 2 ** coarsening, indexAt, depth, level: surface, mayReach },
    model.grid,
    bed,
  );
  const { wetDepth } = model.numerics;
  const { arrivalRise, debris } = model.hazard ?? DEFAULT_HAZARD;
  const seen = blankSeen();
  /** Of the way from a surface up to the peak, the share that lies within `height` of the peak. */
  const topShare = (at: number, height: number, from: number): number =>
    clamp(height / Math.max(all[at + L.PEAK_SURFACE] - from, TINY), 0, 1);
  // The surface is taken to rise to its peak at an even rate, and to spend as long at each height.
  const passing = (at: number, height: number, from: number, time: number): number =>
    mix(Math.max(seen.peakTime, time), time, topShare(at, height, from));
  const visit = (cell: number, water: number, source: number): void => {
    if (water <= wetDepth) return;
    const at = placeIn(source);
    readSeen(seen, all, at);
    const beyondRise = water - baseline.depth[cell] - arrivalRise;
    const risen = seen.riseTime > 0 && beyondRise >= 0;
    seen.level = bed[cell] + water;
    seen.concentration = concentration?.[source] ?? 0;
    seen.depthSpeed = water * Math.min(seen.depthSpeed / seen.depth, seen.speed);
    seen.depth = water;
    seen.arrival = passing(at, water - wetDepth, all[at + L.ARRIVAL_SURFACE], seen.arrival);
    seen.rating = ukRating(water, seen.depthSpeed, Number(debris === 'constant'));
    seen.wetTime *= topShare(at, water - wetDepth, all[at + L.LOWEST_SURFACE]);
    seen.riseTime = risen ? passing(at, beyondRise, all[at + L.RISE_FROM] + arrivalRise, seen.riseTime) : 0;
    merge(cell, seen);
  };
  for (const { x, y } of tiles) {
    for (let cell = 0; cell < TILE_CELLS; cell++)
      mapper.map(x * TILE + (cell % TILE), y * TILE + Math.floor(cell / TILE), visit);
  }
}

/** The ground as it lies at the end. */
function lastBed(model: Model, { lift, groundTime, levels }: Mesh): Float64Array {
  if (!lift || levels.length === 1) return model.bed;
  const [bed, { grid }] = [model.bed.slice(), levels[levels.length - 1]];
  for (let place = 0; place < grid.places; place++) {
    const [x, y] = grid.positionOf(place);
    const rises = lift.inTile({ coarsening: 0, x, y }, NEVER, groundTime);
    if (rises) grid.forCells(x, y, (cell, index) => (bed[index] += rises[cell]));
  }
  return bed;
}

/** The maxima of all levels together, on the finest grid. */
export async function readFloodMaps(
  model: Model,
  backend: Backend,
  mesh: Mesh,
  timeZero: number,
): Promise<{ maps: FloodMaps; maxConcentration?: Float32Array }> {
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
  const maxConcentration = model.tracer && blank();
  // Each test holds against NaN, which stands for nothing yet.
  const merge: Merge = (cell, seen) => {
    if (!(maps.maxDepth[cell] >= seen.depth)) {
      maps.maxDepth[cell] = seen.depth;
      maps.timeToPeak[cell] = Math.max(seen.peakTime - timeZero, 0);
    }
    const { level, concentration } = seen;
    if (!(maps.maxLevel[cell] >= level)) maps.maxLevel[cell] = level;
    if (maxConcentration && !(maxConcentration[cell] >= concentration)) maxConcentration[cell] = concentration;
    if (!(maps.maxSpeed[cell] >= seen.speed)) maps.maxSpeed[cell] = seen.speed;
    if (!(maps.arrivalTime[cell] <= seen.arrival)) maps.arrivalTime[cell] = seen.arrival;
    if (!(maps.maxDepthSpeed[cell] >= seen.depthSpeed)) maps.maxDepthSpeed[cell] = seen.depthSpeed;
    if (!(maps.ukRating[cell] >= seen.rating)) maps.ukRating[cell] = seen.rating;
    const rise = Math.max(seen.riseTime - timeZero, 0);
    if (seen.riseTime > 0 && !(maps.floodArrival[cell] <= rise)) maps.floodArrival[cell] = rise;
    maps.floodDuration[cell] = (maps.floodDuration[cell] || 0) + seen.wetTime;
  };
  const bed = lastBed(model, mesh);
  for (const level of mesh.levels) {
    await (level.finer
      ? mergeCoarse(model, backend, level, mesh, bed, merge)
      : mergeFinest(model, backend, level, merge));
  }
  return { maps, maxConcentration };
}
