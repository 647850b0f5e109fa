// Standardised rank regression (Iman and Conover 1979). Unlike a plain rank correlation, it takes out what the other
// inputs explain, and with it the chance correlations of a small sample.
import jStat from 'jstat';
import type { OutcomeStatistics } from '../../src-common/ensemble.ts';

/** Members beyond the number of fitted terms. With fewer, the confidence intervals say nothing. */
const LEAST_FREEDOM = 3;
/** Outcomes that differ by no more than this share are the solver's rounding, whose ranks would mean nothing. */
const ROUNDING = 1e-5;

export type Ranking = Pick<OutcomeStatistics, 'effects' | 'explained' | 'unranked'>;

/** Equal values share the mean of their ranks. */
function ranksOf(values: number[]): number[] {
  const order = [...values.keys()].sort((one, other) => values[one] - values[other] || 0);
  const ranks = new Array<number>(values.length);
  for (let from = 0, to = 0; from < order.length; from = to) {
    while (to < order.length && values[order[to]] === values[order[from]]) to++;
    for (let place = from; place < to; place++) ranks[order[place]] = (from + to - 1) / 2;
  }
  return ranks;
}

const varies = (values: number[], noise = 0): boolean =>
  values.some((value) => Math.abs(value - values[0]) > noise * Math.min(Math.abs(value), Math.abs(values[0])));

const dot = (one: number[], other: number[]): number => one.reduce((sum, value, at) => sum + value * other[at], 0);

/** `columns` has each input's draws. The function ranks them for an outcome, in which Infinity is allowed. */
export function rankerFor(columns: number[][]): (outcome: number[]) => Ranking {
  const inputs = [...columns.keys()].filter((input) => varies(columns[input]));
  const ranks = inputs.map((input) => ranksOf(columns[input]));
  const freedom = columns[0].length - inputs.length - 1;
  const tooFew: Ranking = { effects: [], unranked: 'too few members' };
  if (inputs.length === 0 || freedom < LEAST_FREEDOM) return () => tooFew;
  const inverse = jStat.inv(ranks.map((one) => ranks.map((other) => jStat.corrcoeff(one, other))));
  // By chance, one input's ranks may follow from the others'.
  if (!inverse.every((row, index) => row[index] > 0 && row[index] < 1e6)) return () => tooFew;

  return (outcome) => {
    if (!varies(outcome, ROUNDING)) return { effects: [], unranked: 'the same in all members' };
    const own = ranksOf(outcome);
    const correlations = ranks.map((input) => jStat.corrcoeff(input, own));
    const coefficients = inverse.map((row) => dot(row, correlations));
    const explained = Math.min(1, dot(coefficients, correlations));
    const effects = inputs.map((input, index) => {
      const error = Math.sqrt(((1 - explained) * inverse[index][index]) / freedom);
      const [coefficient, margin] = [coefficients[index], jStat.studentt.inv(0.975, freedom) * error];
      // A perfect fit leaves a margin of 0, which rounding alone would exceed.
      return { input, coefficient, margin, isClear: Math.abs(coefficient) > margin + 1e-6 };
    });
    return {
      effects: effects.sort((one, other) => Math.abs(other.coefficient) - Math.abs(one.coefficient)),
      explained,
    };
  };
}
