import { isWater } from '../../src-common/channel/quantities.ts';
import { DEFAULT_REACH, type OwnReach } from '../../src-common/channel/reach.ts';
import { formatMetres } from '../../src-common/geometry.ts';
import { fieldError, ProblemList } from '../../src-common/input-error.ts';
import { DEFAULT_NUMERICS } from '../../src-common/model.ts';
import { valueAt, type Series } from '../../src-common/series.ts';
import type { End, Problem } from '../../src-solver/channel/problem.ts';
import { MM_PER_HOUR_IN_M_PER_S, seriesOf, type SeriesBuild } from '../model/forcing.ts';
import type { Ground } from '../model/ground.ts';
import { resolveInput } from '../project/load-project.ts';
import { readBedTable, type Bed } from './bed-table.ts';
import { bedAlong, climbWarnings } from './cut-terrain.ts';
import { fallingBed } from './falling-bed.ts';
import { initialOf } from './initial-spans.ts';
import { soundEnds } from './normal-ends.ts';
import { defaultScheme, evenTimes, type Setup } from './setup.ts';

/** Where a reach's files and terrain come from. */
export interface Surroundings {
  /** Relative files start from this file's folder. */
  path: string;
  /** `project` is the one that the reach names, if it does. */
  ground(project: string | undefined, warnings: string[]): Promise<Ground>;
}

const MANNING_EXPONENT = 5 / 3;
/** m. */
const SHORTEST = 1e-3;

const scaled = (series: Series, divisor: number): Series => series.map(([time, value]) => [time, value / divisor]);

async function bedOf(
  { bed, law }: OwnReach,
  around: Surroundings,
  build: SeriesBuild,
  warnings: string[],
): Promise<Bed> {
  // A project's faults keep its name, so they are not put on the reach's list.
  const ground = typeof bed === 'object' && 'line' in bed ? await around.ground(bed.project, warnings) : undefined;
  const points = await build.problems.attempt('bed', () => {
    if (typeof bed === 'string') return readBedTable(resolveInput(around, bed));
    return Array.isArray(bed) ? bed : bedAlong(ground!, bed.line);
  });
  if (!points) throw build.problems.toError();
  if (points.at(-1)![0] - points[0][0] < SHORTEST)
    throw fieldError('bed', 'is shorter than 1 mm. Give distances in metres.');
  if (ground) warnings.push(...climbWarnings(points));
  return law === 'kinematic' ? fallingBed(points, warnings) : points;
}

async function endOf(reach: OwnReach, side: 'left' | 'right', build: SeriesBuild): Promise<End> {
  const lower = reach.manning === 0 ? 'open' : 'normal';
  const end = reach.ends[side] ?? (!isWater(reach.law) ? 'open' : side === 'left' ? 'wall' : lower);
  const field = `ends.${side}`;
  if (typeof end === 'string') return end;
  if ('level' in end) return { level: await seriesOf(build, `${field}.level`, end.level, 'level') };
  if ('value' in end) return { value: await seriesOf(build, `${field}.value`, end.value, 'position') };
  const discharge = await seriesOf(build, `${field}.discharge`, end.discharge, 'discharge');
  return { discharge: scaled(discharge, reach.width ?? DEFAULT_REACH.width), concentration: end.concentration };
}

function problemOf(reach: OwnReach, points: Bed, ends: [End, End], rain: Series | undefined): Problem {
  const { law, cells = DEFAULT_REACH.cells, frames = DEFAULT_REACH.frames, manning = DEFAULT_REACH.manning } = reach;
  const [from, to] = [points[0][0], points.at(-1)![0]];
  const bed = (x: number): number => valueAt(points, x);
  const initial = initialOf(reach.initial, bed, law === 'shallow-water' ? 4 : 1);
  const shared = { from, to, cells, stretch: reach.stretch, ends, initial, times: evenTimes(reach.duration, frames) };
  if (law === 'advection') return { ...shared, law, speed: () => reach.speed ?? 1 };
  if (law === 'burgers') return { ...shared, law, viscosity: reach.viscosity };
  if (law === 'shallow-water') {
    return {
      ...shared,
      law,
      gravity: reach.gravity ?? DEFAULT_NUMERICS.gravity,
      bed,
      manning,
      rain,
      ...reach.rotation,
    };
  }
  const half = (0.5 * (to - from)) / cells;
  const conveyance = (x: number): number => {
    const middle = Math.max(from + half, Math.min(to - half, x));
    return Math.sqrt((bed(middle - half) - bed(middle + half)) / (2 * half)) / manning;
  };
  return { ...shared, law, conveyance, exponent: MANNING_EXPONENT, rain, bed };
}

export async function ownSetup(reach: OwnReach, around: Surroundings): Promise<Setup> {
  const warnings: string[] = [];
  const build: SeriesBuild = { loaded: around, problems: new ProblemList(), inputs: new Set() };
  const ends: [End, End] = [await endOf(reach, 'left', build), await endOf(reach, 'right', build)];
  const rain = reach.rain === undefined ? undefined : await seriesOf(build, 'rain', reach.rain, 'rain');
  const bed = await bedOf(reach, around, build, warnings);
  if (!build.problems.isEmpty()) throw build.problems.toError();
  const problem = problemOf(reach, bed, ends, rain && scaled(rain, MM_PER_HOUR_IN_M_PER_S));
  if (problem.law === 'shallow-water') problem.ends = soundEnds(problem, reach.ends, warnings);
  const stray = reach.initial.findIndex(
    ({ from = -Infinity, to = Infinity }) => from >= problem.to || to <= problem.from,
  );
  if (stray >= 0) {
    const extent = `${formatMetres(problem.from)} to ${formatMetres(problem.to)} m`;
    throw fieldError(`initial[${stray}]`, `is outside the reach, which runs from ${extent}. Move it.`);
  }
  if (reach.width === undefined && ends.some((end) => typeof end === 'object' && 'discharge' in end)) {
    warnings.push('The reach has no "width", so all of the discharge flows in a strip 1 m wide.');
  }
  return {
    title: reach.name ?? 'Reach',
    problem,
    schemes: reach.schemes ?? [defaultScheme(reach.law)],
    width: reach.width ?? DEFAULT_REACH.width,
    wantsReference: reach.reference ?? false,
    bed: isWater(reach.law) ? bed : undefined,
    warnings,
  };
}
