import type { Model } from '../src-common/model.ts';
import { TILE_CELLS } from '../src-common/results.ts';
import { guideSize } from './adjoint/guide.ts';
import type { Capacities } from './backends/backend.ts';
import { isPeriodic } from './extras.ts';
import { sourcesOf } from './mesh/inlets.ts';
import { tileParts } from './mesh/level.ts';
import { TileGrid } from './mesh/tile-grid.ts';
import * as L from './passes/layout.ts';
import type { Settings } from './settings.ts';

/** Elements outside the pool for each tile. */
export const BOOKKEEPING = L.TALLY_SIZE + L.MARKS_SIZE + L.LINKS_SIZE + 1;

/** All that WebAssembly can address. */
const CPU_BYTES = 2 ** 32;

/** The elements of the pool that a memory limit in bytes has room for. */
export const poolWithin = (memoryLimit: number, precision: number): number =>
  Math.floor(((L.RECORD_SIZE / (L.RECORD_SIZE + BOOKKEEPING)) * memoryLimit) / precision);

/** About the most cells that a plain, uniform model may have in live tiles on `cpu`. */
export const largestModel = (memoryLimit: number): number =>
  TILE_CELLS * Math.floor(poolWithin(Math.min(memoryLimit, CPU_BYTES), 4) / (L.RECORD_SIZE + L.PEAKS_SIZE));

/** The most that each buffer can come to hold in a run of this model, within a memory limit in bytes. */
export function capacitiesFor(model: Model, settings: Settings, memoryLimit: number): Capacities {
  const places = settings.layers.map(({ grid }) => new TileGrid(grid).places);
  const allPlaces = places.reduce((sum, count) => sum + count);
  const everything = places.reduce((sum, count, level) => {
    const { recordSize, lastingSize } = tileParts(model, level + 1 < places.length);
    return sum + count * (recordSize + lastingSize);
  }, 0);
  const tiles = Math.min(allPlaces, Math.ceil(memoryLimit / 4 / L.RECORD_SIZE));
  const inlets = sourcesOf(model).reduce(
    (sum, { cells }) => sum + Math.min(cells.length * places.length, tiles),
    settings.drains.flatMap((drains) => [...drains.values()].flat()).length,
  );
  const probes = model.gauges.length + settings.tables.probes.length;
  const wrapping = isPeriodic(model, 0) || isPeriodic(model, 1) ? allPlaces : 0;
  return {
    pool: Math.min(everything, Math.ceil(memoryLimit / 4)) + inlets * L.INLET_SIZE + guideSize(model),
    tally: tiles * L.TALLY_SIZE,
    marks: tiles * L.MARKS_SIZE,
    links: L.TILE_LINKS + tiles * (L.LINKS_SIZE + 2) + probes * L.GAUGE_LINKS_SIZE + wrapping,
    clock: settings.clockSize,
    given: settings.lastingStart + settings.lasting.length,
  };
}
