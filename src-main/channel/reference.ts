import type { Profile } from '../../src-common/channel/run.ts';
import type { Norms, Reference } from '../../src-common/channel/study.ts';
import type { Problem } from '../../src-solver/channel/problem.ts';
import { solveChannel } from '../../src-solver/channel/solve-channel.ts';
import { defaultScheme, type Setup } from './setup.ts';

/** An exact solution is drawn with at least so many cells, so that its corners are sharp. */
const FEWEST_DRAWN = 400;

/** What the schemes are measured against. */
export interface Yardstick {
  kind: Reference['kind'];
  profiles(): Profile[];
  /** Its values in the cells of a run's last profile. */
  meansIn(profile: Profile): Float64Array[];
}

const VALUE_COUNTS = { 'shallow-water': 4, acoustics: 2, kinematic: 1, advection: 1, burgers: 1 };

function exactYardstick(problem: Problem, exact: NonNullable<Setup['exact']>): Yardstick {
  const meansIn = ({ borders, time }: Pick<Profile, 'borders' | 'time'>): Float64Array[] => {
    const cells = Array.from(borders.subarray(1), (border, cell) => exact(borders[cell], border, time));
    return Array.from({ length: VALUE_COUNTS[problem.law] }, (_, index) =>
      Float64Array.from(cells, (values) => values[index] ?? 0),
    );
  };
  const profiles = (): Profile[] => {
    const { from, to, times } = problem;
    const cells = problem.cells * Math.ceil(FEWEST_DRAWN / problem.cells);
    const borders = Float64Array.from({ length: cells + 1 }, (_, border) => from + ((to - from) * border) / cells);
    const heights = borders.map((x) => ('bed' in problem ? (problem.bed?.(x) ?? 0) : 0));
    const bed = heights.subarray(1).map((height, cell) => 0.5 * (heights[cell] + height));
    return [0, ...times].map((time) => ({ time, borders, bed, values: meansIn({ borders, time }) }));
  };
  return { kind: 'exact', profiles, meansIn };
}

/** The means of cell values over other cells of the same reach. */
export function remap(values: Float64Array, from: Float64Array, to: Float64Array): Float64Array {
  let source = 0;
  return to.subarray(1).map((end, cell) => {
    const start = to[cell];
    let sum = 0;
    for (; source < values.length; source++) {
      sum += values[source] * Math.max(0, Math.min(end, from[source + 1]) - Math.max(start, from[source]));
      if (from[source + 1] > end) break;
    }
    return sum / (end - start);
  });
}

function fineYardstick(problem: Problem, cells: number, warnings: string[]): Yardstick | undefined {
  const { profiles, failure } = solveChannel({ ...problem, cells }, defaultScheme(problem.law));
  if (failure) {
    warnings.push(`There are no errors to give, as the run on ${cells} cells to compare with failed. ${failure}`);
    return undefined;
  }
  const fine = profiles.at(-1)!;
  const meansIn = ({ borders, bed }: Profile): Float64Array[] => {
    const [fineBed, ...means] = [fine.bed, ...fine.values].map((values) => remap(values, fine.borders, borders));
    // Two grids see a curved bed differently. Where that is slight beside the depth, it is the levels that should agree.
    const levelled = (depth: number, cell: number): number =>
      depth > 10 * Math.abs(fineBed[cell] - bed[cell]) ? depth + fineBed[cell] - bed[cell] : depth;
    return problem.law === 'shallow-water' ? means.with(0, means[0].map(levelled)) : means;
  };
  return { kind: 'fine-grid', profiles: () => profiles, meansIn };
}

/** The exact solution, or else Freshet's own scheme on `fineCells`. If that fails, a warning says so. */
export const yardstickOf = ({ problem, exact }: Setup, fineCells: number, warnings: string[]): Yardstick | undefined =>
  exact ? exactYardstick(problem, exact) : fineYardstick(problem, fineCells, warnings);

/** One for each of the profile's values. */
export function errorsOf(profile: Profile, yardstick: Yardstick): Norms[] {
  const { borders, values } = profile;
  const length = borders.at(-1)! - borders[0];
  return yardstick.meansIn(profile).map((means, index) => {
    let [l1, squares, max] = [0, 0, 0];
    means.forEach((mean, cell) => {
      const [error, share] = [Math.abs(values[index][cell] - mean), (borders[cell + 1] - borders[cell]) / length];
      l1 += share * error;
      squares += share * error * error;
      max = Math.max(max, error);
    });
    return { l1, l2: Math.sqrt(squares), max };
  });
}
