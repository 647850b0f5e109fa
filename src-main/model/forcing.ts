import { SIDES, type Model, type Side } from '../../src-common/model.ts';
import { isSine, type Sine } from '../../src-common/project/edges.ts';
import { seriesFileOf, type SeriesSource } from '../../src-common/project/values.ts';
import type { Series } from '../../src-common/series.ts';
import type { Quantity } from '../import/series-units.ts';
import { resolveInput } from '../project/load-project.ts';
import { sineSeries } from './paddles.ts';
import type { Build } from './terrain.ts';

export const MM_PER_HOUR_IN_M_PER_S = 3.6e6;

export interface Forcing extends Pick<Model, 'edges' | 'rain'> {
  /** One for each of the project's inflows and outflows, and for each edge that has one. */
  discharges: Record<'inflows' | 'outflows', Series[]> & Partial<Record<Side, Series>>;
  /** One for each of the project's dams. */
  reservoirInflows: (Series | undefined)[];
}

export type SeriesBuild = Pick<Build, 'inputs' | 'problems'> & { loaded: { path: string } };

export async function seriesOf(
  build: SeriesBuild,
  field: string,
  source: SeriesSource,
  quantity: Quantity,
): Promise<Series> {
  if (typeof source === 'number') return [[0, source]];
  if (Array.isArray(source)) return source;
  const { file, ...answers } = seriesFileOf(source)!;
  const path = resolveInput(build.loaded, file);
  build.inputs.add(path);
  const { readSeriesFile } = await import('../import/series-file.ts');
  // A failure is on the list of problems, and the stand-in lets the other checks go on.
  return (await build.problems.attempt(field, () => readSeriesFile(path, quantity, 1, answers))) ?? [[0, 0]];
}

async function paddleSeries(build: Build, field: string, source: SeriesSource | Sine): Promise<Series> {
  if (!isSine(source)) return seriesOf(build, field, source, 'position');
  return (await build.problems.attempt(field, () => sineSeries(source, build.loaded.project.duration))) ?? [[0, 0]];
}

/** The project's series, read from their files and in SI units. */
export async function readForcing(build: Build): Promise<Forcing> {
  const { project } = build.loaded;
  const forcing: Forcing = {
    edges: { west: 'wall', east: 'wall', south: 'wall', north: 'wall' },
    discharges: { inflows: [], outflows: [] },
    reservoirInflows: [],
  };
  for (const side of SIDES) {
    const edge = project.edges[side];
    if (typeof edge === 'string' || 'slope' in edge) forcing.edges[side] = edge;
    else if ('level' in edge)
      forcing.edges[side] = { level: await seriesOf(build, `edges.${side}.level`, edge.level, 'level') };
    else if ('wave' in edge)
      forcing.edges[side] = { level: await seriesOf(build, `edges.${side}.wave`, edge.wave, 'level') };
    else if ('paddle' in edge)
      forcing.edges[side] = { paddle: await paddleSeries(build, `edges.${side}.paddle`, edge.paddle) };
    else forcing.discharges[side] = await seriesOf(build, `edges.${side}.discharge`, edge.discharge, 'discharge');
  }
  for (const list of ['inflows', 'outflows'] as const) {
    for (const [index, { discharge }] of project[list].entries()) {
      forcing.discharges[list].push(await seriesOf(build, `${list}[${index}].discharge`, discharge, 'discharge'));
    }
  }
  for (const [index, { reservoir }] of project.dams.entries()) {
    if (reservoir?.inflow === undefined) continue;
    const field = `dams[${index}].reservoir.inflow`;
    forcing.reservoirInflows[index] = await seriesOf(build, field, reservoir.inflow, 'discharge');
  }
  if (project.rain) {
    const intensity = await seriesOf(build, 'rain.intensity', project.rain.intensity, 'rain');
    forcing.rain = intensity.map(([time, rate]) => [time, rate / MM_PER_HOUR_IN_M_PER_S]);
  }
  return forcing;
}
