import type { Model } from '../../src-common/model.ts';
import { volumeError } from '../../src-common/results.ts';
import type { Outcome } from '../../src-common/results.ts';
import { malpasset } from '../verify/field/malpasset.ts';
import { largest, sum } from '../verify/measures.ts';
import { refined } from '../verify/refined-model.ts';
import { solve } from '../verify/solve.ts';
import type { Solution, SolverChoice } from '../verify/solve.ts';
import { NO_MALPASSET } from './bench.ts';
import { dryValleyModel, longReachModel } from './long-reach.ts';

type Figures = Record<string, number>;

/** Two runs of one case, made one after the other. `ratio` is the second over the first. */
export interface Comparison {
  case: string;
  runs: [string, string];
  figures: { name: string; first: number; second: number; ratio: number }[];
}

/** Short runs are repeated, and the quickest is kept, since other work on the machine only ever slows them. */
const REPEATS = 3;

/** The uniform grid steps its still water too, so that it stands for a solver that steps every wet cell. */
const onLevels = (model: Model, levels: number): Model =>
  levels > 1 ? refined(model, { levels }) : { ...model, stepsStillWater: true };

function compare(name: string, runs: [string, string], [first, second]: Figures[]): Comparison {
  const figures = Object.keys(first).map((key) => ({
    name: key,
    first: first[key],
    second: second[key],
    ratio: second[key] / first[key],
  }));
  return { case: name, runs, figures };
}

function costOf({ solverSeconds, cellSteps, phases, imbalance, volume }: Outcome): Figures {
  const percent = (seconds: number): number => (100 * seconds) / sum(Object.values(phases));
  return {
    'Solver time, s': solverSeconds,
    'Cell-steps, millions': cellSteps / 1e6,
    ...Object.fromEntries(Object.entries(phases).map(([phase, seconds]) => [`Time in ${phase}, %`, percent(seconds)])),
    'Ghosts, reflux and regrid, %': percent(phases.ghosts + phases.reflux + phases.regrid),
    'Imbalance, %': 100 * (imbalance ?? NaN),
    Drift: volumeError(volume),
  };
}

export async function compareMalpasset(choice: SolverChoice, casesFolder: string, cellSize = 10): Promise<Comparison> {
  const run = async (levels: number): Promise<Figures> => {
    let cost: Figures = {};
    const solveAndNote = async (model: Model): Promise<Solution> => {
      const solution = await solve(onLevels(model, levels), choice);
      cost = costOf(solution.outcome);
      return solution;
    };
    const scores = await malpasset.measure({ solve: solveAndNote, casesFolder, cellSize, levels });
    return {
      ...cost,
      'Error at police marks, m': scores['police-marks'],
      'Error at model gauges, m': scores['model-gauges'],
      'A to B, s': scores['a-to-b'],
    };
  };
  return compare(`Malpasset, ${cellSize} m`, ['Uniform', '4 levels'], [await run(1), await run(4)]);
}

export async function compareLongReach(choice: SolverChoice, cellSize = 20): Promise<Comparison> {
  const model = longReachModel(cellSize);
  const run = async (levels: number): Promise<Figures> => {
    const { outcome, gauges } = await solve(onLevels(model, levels), choice);
    const peaks = gauges.map((readings, gauge): [string, number] => [
      `Peak depth at ${model.gauges[gauge].name}, m`,
      largest(readings.map(({ depth }) => depth)),
    ]);
    return { ...costOf(outcome), ...Object.fromEntries(peaks) };
  };
  return compare(`Long reach and lake, ${cellSize} m`, ['Uniform', '5 levels'], [await run(1), await run(5)]);
}

export async function compareDryLand(choice: SolverChoice, cellSize = 10): Promise<Comparison> {
  const models = [1, 10].map((times) => refined(dryValleyModel(cellSize, times), { levels: 4 }));
  const quickest: Outcome[] = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    for (const [index, model] of models.entries()) {
      const { outcome } = await solve(model, choice);
      if (repeat === 0 || outcome.solverSeconds < quickest[index].solverSeconds) quickest[index] = outcome;
    }
  }
  return compare(`Dry land, ${cellSize} m, 4 levels`, ['Valley', '10 × the area'], quickest.map(costOf));
}

/** What refinement saves and what it changes. `say` is told what is running and what is left out. */
export async function benchRefinement(
  choice: SolverChoice,
  casesFolder: string | undefined,
  say: (note: string) => void,
): Promise<Comparison[]> {
  const comparisons: Comparison[] = [];
  say(casesFolder ? 'Timing Malpasset' : NO_MALPASSET);
  if (casesFolder) comparisons.push(await compareMalpasset(choice, casesFolder));
  say('Timing a long reach with a lake');
  comparisons.push(await compareLongReach(choice));
  say('Timing a flood amid more and less dry land');
  comparisons.push(await compareDryLand(choice));
  return comparisons;
}
