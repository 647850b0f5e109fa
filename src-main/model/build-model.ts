import type { Crs } from '../../src-common/crs.ts';
import { hasLevel, type Gauge, type Inflow, type Model } from '../../src-common/model.ts';
import type { Series } from '../../src-common/series.ts';
import type { LoadedProject } from '../project/load-project.ts';
import { roundNumbersAround } from './choose-grid.ts';
import { placeDams } from './dams.ts';
import { readForcing } from './forcing.ts';
import { groundCellAt, type Ground } from './ground.ts';
import { spreadAlongLine, spreadOverPolygon } from './inflows.ts';
import { initialWater } from './initial-water.ts';
import { buildRefinement } from './refinement.ts';
import { buildTerrain, startBuild, type Build } from './terrain.ts';

export interface BuiltModel {
  model: Model;
  crs: Crs;
  /** The absolute paths of the files that were read, apart from the project itself. */
  inputs: string[];
  warnings: string[];
}

interface BuildOptions {
  memoryLimit?: number;
  /** Stands in for reading the terrain. Dams are raised into the bed that it gives. */
  terrain?: typeof buildTerrain;
}

/** The longest round interval that divides the duration into at least `parts`. */
function roundInterval(duration: number, parts: number): number {
  const longest = duration / parts;
  return Math.max(...roundNumbersAround(longest).filter((interval) => interval <= longest * (1 + 1e-9)));
}

async function placeInflows(ground: Ground, discharges: Series[], { loaded, problems }: Build): Promise<Inflow[]> {
  const inflows: Inflow[] = [];
  for (const [index, { name = `Inflow ${index + 1}`, polygon, line = [] }] of loaded.project.inflows.entries()) {
    const discharge = discharges[index];
    const peak = discharge.reduce((most, [, value]) => Math.max(most, value), 0);
    const spread = await problems.attempt(`inflows[${index}]`, () =>
      polygon
        ? spreadOverPolygon(ground, polygon)
        : spreadAlongLine(ground, line, peak, loaded.project.numerics.gravity),
    );
    if (spread) inflows.push({ name, ...spread, discharge });
  }
  return inflows;
}

async function placeGauges(ground: Ground, { loaded, problems }: Build): Promise<Gauge[]> {
  const gauges: Gauge[] = [];
  const { columns } = ground.grid;
  for (const [index, { name, at }] of loaded.project.gauges.entries()) {
    const cell = await problems.attempt(`gauges[${index}]`, () =>
      groundCellAt(ground, at, 'at', `gauge ${JSON.stringify(name)}`),
    );
    if (cell !== undefined) gauges.push({ name, column: cell % columns, row: Math.floor(cell / columns) });
  }
  return gauges;
}

function isAlwaysDry({ initial, inflows, rain, edges }: Model): boolean {
  const hasLevelEdge = Object.values(edges).some(hasLevel);
  return inflows.length === 0 && !rain && !hasLevelEdge && initial.depth.every((depth) => depth === 0);
}

/** Reads a project's files and puts everything on the grid. Bad input throws one InputError with all its problems. */
export async function buildModel(loaded: LoadedProject, options: BuildOptions = {}): Promise<BuiltModel> {
  const { project } = loaded;
  const build = startBuild(loaded, options.memoryLimit);
  const { problems, warnings } = build;

  const terrain = await problems.attempt('', () => (options.terrain ?? buildTerrain)(build));
  const { discharges, ...forcing } = await readForcing(build);
  if (!terrain) throw problems.toError();
  const { crs, ...ground } = terrain;
  const reservoirs = await placeDams(ground, build);
  const inflows = await placeInflows(ground, discharges, build);
  const gauges = await placeGauges(ground, build);
  const refinement = await buildRefinement(ground, build);
  if (!problems.isEmpty()) throw problems.toError();

  const { duration, output } = project;
  const model: Model = {
    ...ground,
    ...forcing,
    manning: project.roughness.manning,
    initial: initialWater(ground, project.water, reservoirs, warnings),
    inflows,
    gauges,
    duration,
    gaugeInterval: output.gaugeInterval ?? roundInterval(duration, 1000),
    frameInterval: output.frameInterval ?? roundInterval(duration, 100),
    numerics: { ...project.numerics, wetDepth: output.wetDepth },
    refinement,
  };
  if (isAlwaysDry(model)) warnings.push('The project has no water. Add "water", a reservoir, an inflow or rain.');
  return { model, crs, inputs: [...build.inputs], warnings };
}
