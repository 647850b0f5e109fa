import type { ChannelRun, Profile } from '../../src-common/channel/run.ts';
import type { Scheme } from '../../src-common/channel/scheme.ts';
import { bordersOf, MethodFailure } from './cells.ts';
import { fillEnds } from './ends.ts';
import type { Law } from './law.ts';
import { acousticsLaw } from './laws/acoustics.ts';
import { advectionLaw, burgersLaw, kinematicLaw } from './laws/scalar.ts';
import { ShallowWaterLaw } from './laws/shallow-water.ts';
import { Levels } from './levels.ts';
import type { Problem, ShallowWater } from './problem.ts';
import { Stepper } from './stepper.ts';

/** A few minutes' work. */
export const MOST_CELL_STEPS = 3e8;
const SETTLING_STEPS = 2000;
const LEAST_CELLS = 4;
const OUTFLOW_POINTS = 1000;
const WATER_VALUES = 4;

/** Whether there is a current across the reach or a tracer. Without them a step has half the values. */
function carriesAnything(problem: ShallowWater, levels: number): boolean {
  const borders = bordersOf(problem, problem.cells * 2 ** (levels - 1));
  const isDyed = problem.ends.some((end) => typeof end === 'object' && 'concentration' in end && end.concentration);
  const carries = (to: number, cell: number): boolean => problem.initial(borders[cell], to).slice(2).some(Boolean);
  return Boolean(problem.coriolis) || isDyed || borders.subarray(1).some(carries);
}

function lawOf(problem: Problem, scheme: Scheme): Law {
  if (problem.cells < LEAST_CELLS)
    throw new MethodFailure('The reach has too few cells', `Give it ${LEAST_CELLS} or more.`);
  if ((problem.ends[0] === 'periodic') !== (problem.ends[1] === 'periodic')) {
    throw new MethodFailure('Only one end is periodic', 'Make both periodic, or neither.');
  }
  if (problem.law === 'burgers' && problem.viscosity && scheme.levels > 1) {
    throw new MethodFailure(
      'Viscosity is solved over the whole reach at once, and cannot be refined',
      'Use one level.',
    );
  }
  if (problem.law === 'shallow-water') {
    return new ShallowWaterLaw(problem, scheme, carriesAnything(problem, scheme.levels) ? WATER_VALUES : 2);
  }
  if (problem.law === 'kinematic') return kinematicLaw(problem);
  if (problem.law === 'burgers') return burgersLaw(problem);
  return problem.law === 'advection' ? advectionLaw(problem) : acousticsLaw(problem);
}

const integralOf = ({ borders, values }: Profile): number =>
  values[0].reduce((sum, value, cell) => sum + value * (borders[cell + 1] - borders[cell]), 0);

const rounded = (value: number): number => Number(value.toPrecision(4));

/** Runs a reach to its end, or until the method fails. */
export function solveChannel(problem: Problem, scheme: Scheme, mostCellSteps = MOST_CELL_STEPS): ChannelRun {
  const account = { initial: 0, inflow: 0, rain: 0, final: 0 };
  const run: ChannelRun = { profiles: [], outflow: [], account, steps: 0, cellSteps: 0 };
  let time = 0;
  try {
    const law = lawOf(problem, scheme);
    const levels = new Levels(problem, law, scheme.levels);
    const stepper = new Stepper(problem, scheme, law, levels);
    const [base] = levels.all;
    const duration = problem.times[problem.times.length - 1];
    const keepProfile = (): void => {
      const profile = levels.profile(time, law.liesLevel ? WATER_VALUES : law.size);
      const final = integralOf(profile);
      if (!Number.isFinite(final))
        throw new MethodFailure('The solution is no longer finite', 'Lower the Courant number.');
      run.profiles.push(profile);
      // Periodic ends are one border, which two levels may each have measured.
      const inflow = problem.ends[0] === 'periodic' ? 0 : stepper.passed[0] - stepper.passed[1];
      Object.assign(account, { final, inflow, rain: stepper.rained });
    };
    levels.regrid(0);
    keepProfile();
    account.initial = account.final;
    let noted = { time, passed: 0 };
    for (const goal of problem.times.filter((each) => each > 0)) {
      while (time < goal) {
        fillEnds(base, law, time);
        if (run.steps > 0) levels.regrid(time);
        const count = Math.ceil((goal - time) / stepper.stepFrom(time) - 1e-9);
        // Waves may yet slow down, so a forecast must be well beyond the limit.
        const foreseen = run.steps > SETTLING_STEPS ? (stepper.cellSteps * duration) / time : 0;
        if (!(stepper.cellSteps < mostCellSteps && foreseen < 3 * mostCellSteps)) {
          throw new MethodFailure('The run needs too many steps', 'Use fewer cells, or a shorter time.');
        }
        const length = (goal - time) / Math.max(count, 1);
        stepper.advance(base, { time, length });
        time = count > 1 ? time + length : goal;
        [run.steps, run.cellSteps] = [run.steps + 1, stepper.cellSteps];
        if (time < duration && time - noted.time < duration / OUTFLOW_POINTS) continue;
        run.outflow.push([(noted.time + time) / 2, (stepper.passed[1] - noted.passed) / (time - noted.time)]);
        noted = { time, passed: stepper.passed[1] };
      }
      keepProfile();
    }
  } catch (error) {
    if (!(error instanceof MethodFailure)) throw error;
    const place = error.x === undefined ? '' : ` x = ${rounded(error.x)},`;
    const where = run.profiles.length > 0 ? `, at${place} t = ${rounded(time)}` : '';
    run.failure = `${error.what}${where}. ${error.cure}`;
  }
  return run;
}
