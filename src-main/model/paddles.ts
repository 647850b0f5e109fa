import { formatMetres } from '../../src-common/geometry.ts';
import { fieldError } from '../../src-common/input-error.ts';
import { isPaddle, SIDES, type Model, type Side } from '../../src-common/model.ts';
import { isSine, type Sine } from '../../src-common/project/edges.ts';
import { valueAt, type Series } from '../../src-common/series.ts';
import { cellLength } from '../../src-common/sphere.ts';
import type { Addition } from './addition.ts';
import { edgeOf } from './walled-edges.ts';

const POINTS_PER_PERIOD = 64;
const MOST_PERIODS = 10_000;
/** A sine grows to its full stroke over these, since a wall that starts at full speed makes a bore. */
const STARTING_PERIODS = 2;
/** Of the wall's speed over the wave's, and of its travel over the grid's length. Errors are of this size. */
const SMALL = 0.1;
const FEWEST_CELLS_PER_WAVE = 20;

/** The wall's position. A longer run has the same points, and more. */
export function sineSeries({ stroke, period }: Sine, duration: number): Series {
  if (duration > MOST_PERIODS * period) {
    const many = `gives more than ${MOST_PERIODS.toLocaleString('en')} waves in ${duration} s`;
    throw fieldError('period', `${many}. Give a longer period, in seconds, or a shorter run.`);
  }
  return Array.from({ length: Math.ceil((duration / period) * POINTS_PER_PERIOD) + 2 }, (_, point) => {
    const periods = point / POINTS_PER_PERIOD;
    const growth = Math.sin((Math.PI / 2) * Math.min(1, periods / STARTING_PERIODS)) ** 2;
    return [periods * period, 0.5 * stroke * growth * Math.sin(2 * Math.PI * periods)];
  });
}

function doubtAbout(model: Model, side: Side, positions: Series, period = Infinity): string | undefined {
  const { grid, initial, numerics, duration } = model;
  const [start, edge] = [valueAt(positions, 0), edgeOf(grid, side)];
  let [speed, travel] = [0, 0];
  for (let point = 1; point < positions.length; point++) {
    const [[from, before], [to, after]] = [positions[point - 1], positions[point]];
    if (to <= 0 || from >= duration) continue;
    speed = Math.max(speed, Math.abs(after - before) / (to - from));
    travel = Math.max(travel, Math.abs(valueAt(positions, Math.min(to, duration)) - start));
  }
  if (speed === 0)
    return "never moves, so it is a plain wall. Give the wall's position over time, or a stroke and a period.";
  const depth = edge.cells.reduce((most, cell) => Math.max(most, initial.depth[cell]), 0);
  if (depth === 0) return 'has no water against it at the start. Add "water" along that edge.';
  const [celerity, cell] = [Math.sqrt(numerics.gravity * depth), cellLength(grid)];
  const inPlace = 'The edge itself stays in place, so the result is only rough.';
  if (speed > SMALL * celerity) {
    const speeds = `${formatMetres(speed)} m/s, which is not small beside the waves' ${formatMetres(celerity)} m/s`;
    return `moves at up to ${speeds}. ${inPlace} Use a shorter or slower stroke.`;
  }
  if (travel > SMALL * edge.depth * cell)
    return `travels ${formatMetres(travel)} m, which is not small beside the grid. ${inPlace} Use a shorter stroke.`;
  if (period * celerity >= FEWEST_CELLS_PER_WAVE * cell) return undefined;
  const finer = formatMetres((period * celerity) / FEWEST_CELLS_PER_WAVE);
  return `makes waves ${formatMetres(period * celerity)} m long, which these cells damp. Use cells of ${finer} m or less.`;
}

/** Warns of wavemakers that the solver follows badly. */
export const checkPaddles: Addition = (model, { build }) => {
  for (const side of SIDES) {
    const [edge, given] = [model.edges[side], build.loaded.project.edges[side]];
    if (!isPaddle(edge)) continue;
    const sine = typeof given === 'object' && 'paddle' in given && isSine(given.paddle) ? given.paddle : undefined;
    const doubt = doubtAbout(model, side, edge.paddle, sine?.period);
    if (doubt) build.warnings.push(`edges.${side} ${doubt}`);
  }
  return {};
};
