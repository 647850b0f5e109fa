import { resolve } from 'node:path';
import type { GaugeSeries } from '../../src-common/api/views.ts';
import type { Consequences } from '../../src-common/consequences.ts';
import { frameOnGrid } from '../../src-common/frame-grid.ts';
import { cellAt, describeExtent } from '../../src-common/geometry-grid.ts';
import { InputError } from '../../src-common/input-error.ts';
import type { Grid } from '../../src-common/model.ts';
import { suggestName } from '../../src-common/nearest-name.ts';
import type { FloodMaps } from '../../src-common/results.ts';
import { openStoredRun, unfinishedWarning } from '../export/stored-run.ts';
import { readConsequences } from '../hazard/read-consequences.ts';
import { FrameReader } from '../run/frame-reader.ts';
import { readFlowSeries, type FlowSeries } from '../run/read-flows.ts';
import { HAZARD_FILES, MAP_FILES, TERRAIN_FILE, TRACER_MAP_FILE } from '../run/run-files.ts';
import type { RunSummary } from '../run/summary.ts';
import { readGauges } from '../services/runs/read-gauges.ts';
import { readRunMap } from '../services/runs/read-results.ts';

export type MapName = keyof FloodMaps | 'terrain' | 'hazardAustralian' | 'hazardUk' | 'maxConcentration';

const FILES: Record<MapName, string> = {
  ...MAP_FILES,
  terrain: TERRAIN_FILE,
  hazardAustralian: HAZARD_FILES.australian,
  hazardUk: HAZARD_FILES.uk,
  maxConcentration: TRACER_MAP_FILE,
};

export interface GridMap {
  grid: Grid;
  /** Row by row from the south-west corner: index = row * columns + column. NaN where a GeoTIFF has nodata. */
  values: Float32Array;
  /** The value of the cell that holds a point, in the project's coordinates. Throws for one outside the grid. */
  at(x: number, y: number): number;
}

/** The water at one moment: s, m and m/s. All three maps are 0 on dry ground. */
export interface Water {
  time: number;
  depth: GridMap;
  velocityX: GridMap;
  velocityY: GridMap;
}

/** A run folder. Each method reads its files when it is called. All values are SI. */
export interface Results {
  /** Absolute. */
  folder: string;
  summary: RunSummary;
  map(name: MapName): Promise<GridMap>;
  /** In the project's order. */
  gauges(): Promise<GaugeSeries[]>;
  /** Of the dams, then the structures, then the flow lines. */
  hydrographs(): Promise<FlowSeries[]>;
  /** What the flood reached. Undefined until the run has written its maps. */
  consequences(): Promise<Consequences | undefined>;
  /** The frames in order of time, one in memory at a time. */
  frames(): AsyncIterable<Water>;
}

/** The run failed, was stopped or is still going, so its flood may be smaller than the whole. */
export class UnfinishedRun extends Error {
  override readonly name = 'UnfinishedRun';

  constructor(
    readonly folder: string,
    readonly summary: RunSummary,
  ) {
    const cure = 'To read what there is, use openRun(folder, { partial: true }).';
    super([`${folder}:`, summary.error, unfinishedWarning(summary), cure].filter(Boolean).join(' '));
  }
}

function gridMap(grid: Grid, values: Float32Array): GridMap {
  function at(x: number, y: number): number {
    const cell = cellAt(grid, [x, y]);
    // NaN would read as "never flooded".
    if (cell === undefined) throw new InputError(`(${x}, ${y}) is outside the grid: ${describeExtent(grid)}.`);
    return values[cell];
  }
  return { grid, values, at };
}

/** Opens a run folder, whatever wrote it. Throws `UnfinishedRun` if it did not reach its end, unless `partial` is set. */
export async function openRun(path: string, { partial = false }: { partial?: boolean } = {}): Promise<Results> {
  const { folder, summary } = await openStoredRun(resolve(path));
  if (summary.status !== 'finished' && !partial) throw new UnfinishedRun(folder, summary);
  const { grid } = summary;

  async function map(name: MapName): Promise<GridMap> {
    if (!Object.hasOwn(FILES, name))
      throw new InputError(`There is no map named "${name}". ${suggestName(String(name), Object.keys(FILES))}`);
    if (name === 'maxConcentration' && !summary.tracer)
      throw new InputError(`${folder} has no map of concentration, as its project has no tracer.`);
    const values = await readRunMap(folder, FILES[name]);
    if (values.length !== grid.columns * grid.rows)
      throw new InputError(`${FILES[name]} in ${folder} is not on this run's grid. Run the project again.`);
    return gridMap(grid, values);
  }

  async function* frames(): AsyncGenerator<Water> {
    const [reader, bed] = [new FrameReader(folder), (await map('terrain')).values];
    for (const [index, time] of (await reader.times()).entries()) {
      const water = frameOnGrid(await reader.read(index), grid, bed);
      const onGrid = (values: Float64Array): GridMap =>
        gridMap(
          grid,
          Float32Array.from(values, (value, cell) => (water.depth[cell] > 0 ? value : 0)),
        );
      yield {
        time,
        depth: onGrid(water.depth),
        velocityX: onGrid(water.velocityX),
        velocityY: onGrid(water.velocityY),
      };
    }
  }

  return {
    folder,
    summary,
    map,
    gauges: () => readGauges(folder),
    hydrographs: () => readFlowSeries(folder),
    consequences: () => readConsequences(folder),
    frames,
  };
}
