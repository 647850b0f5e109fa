import type { Model } from '../src-common/model.ts';
import { guideSize } from './adjoint/guide.ts';
import type { Capacities } from './backends/backend.ts';
import { isPeriodic } from './extras.ts';
import { sourcesOf } from './mesh/inlets.ts';
import { tileParts } from './mesh/level.ts';
import { TileGrid } from './mesh/tile-grid.ts';
import * as L from './passes/layout.ts';
import type { Settings } from './settings.ts';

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
