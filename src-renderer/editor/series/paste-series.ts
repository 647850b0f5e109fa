import type { SeriesAnswers, SeriesQuestion } from '../../../src-common/project/series-answers.ts';
import type { Series } from '../../../src-common/series.ts';
import type { Unit } from '../../../src-common/units.ts';
import { call } from '../../host/call.ts';
import { useView } from '../../state/view.ts';
import { hasHeading, type Quantity } from './series-values.ts';

/** Bare numbers are in the units on show. With headings or dates, the text is read as a file would be. */
export async function readPasted(
  text: string,
  quantity: Quantity,
  timeUnit: Unit,
  answers: SeriesAnswers,
): Promise<Series | { question: SeriesQuestion }> {
  const { units } = useView.getState().preferences;
  const reading = await call('series.examine', { source: { text }, quantity, units, answers });
  if ('question' in reading) return reading;
  if (hasHeading(text) || reading.isDated || answers.timeUnit) return reading.points;
  return reading.points.map(([time, value]) => [time * timeUnit.size, value]);
}
