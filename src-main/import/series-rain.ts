import { InputError } from '../../src-common/input-error.ts';
import type { SeriesAnswers } from '../../src-common/project/series-answers.ts';
import type { Series } from '../../src-common/series.ts';
import { ask, lineError } from './series-question.ts';

/** A series is linear between its points, so the step from one interval to the next is a ramp this long, s. */
const RAMP = 1;

/** Intensities in mm/h that give these depths in mm, and no rain before or after them. */
export function intensitiesOf(
  depths: Series,
  lines: readonly number[],
  meaning: SeriesAnswers['rainDepths'],
  notes: string[],
): Series {
  if (!meaning) {
    throw ask('rainDepths', 'The rain is a depth, not an intensity such as mm/h. What does each depth cover?', [
      ['ending', 'The interval that ends at its time'],
      ['starting', 'The interval that starts at its time'],
      ['cumulative', 'All the rain until its time'],
    ]);
  }
  if (depths.length < 2) throw new InputError('has one depth of rain, and so no interval. Add a row.');
  let times = depths.map(([time]) => time);
  let fallen = depths.map(([, depth]) => depth);
  if (meaning === 'cumulative') {
    fallen = fallen.slice(1).map((total, row) => total - depths[row][1]);
    const row = fallen.findIndex((depth) => depth < 0);
    if (row >= 0)
      throw lineError(lines[row + 1], 'the total of rain falls. Correct it, or say that these are no totals.');
    if (depths[0][1] > 0) notes.push('The first total is taken to have fallen before the start.');
  } else if (meaning === 'starting') times.push(2 * times.at(-1)! - times.at(-2)!);
  else if (fallen[0] === 0) fallen.shift();
  else {
    const start = 2 * times[0] - times[1];
    times = [start, ...times].map((time) => time - Math.min(start, 0));
    if (start < 0) notes.push(`Time 0 is moved ${-start} s earlier, to the start of the first interval.`);
  }
  const rates = fallen.map((depth, row) => (3600 * depth) / (times[row + 1] - times[row]));
  const half = times.reduce(
    (least, time, row) => (row ? Math.min(least, (time - times[row - 1]) / 4) : least),
    RAMP / 2,
  );
  // Each ramp is centred on its step, and so neither adds rain nor loses any. None may begin before a run does.
  return times.flatMap((time, row): [number, number][] => {
    const [before, after] = [rates[row - 1] ?? 0, rates[row] ?? 0];
    if (row === 0 && time <= 0) return [[time, after]];
    return [
      [time - half, before],
      [time + half, after],
    ];
  });
}
