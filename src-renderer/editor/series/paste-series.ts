import type { Series } from '../../../src-common/series.ts';
import type { Unit } from '../../../src-common/units.ts';
import { call } from '../../host/call.ts';
import { useView } from '../../state/view.ts';
import { hasHeading, type Quantity } from './series-values.ts';

/** Bare numbers are in the units on show. With headings, the text is read as a file would be. */
export async function readPasted(text: string, quantity: Quantity, timeUnit: Unit): Promise<Series> {
  const { units } = useView.getState().preferences;
  const series = await call('series.read', { source: { text }, quantity, units });
  return hasHeading(text) ? series : series.map(([time, value]) => [time * timeUnit.size, value]);
}
