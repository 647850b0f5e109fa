import type { UnitSystem } from '../../../src-common/units.ts';
import { dryIsZero, type Layer } from '../../derived/compute-layer.ts';
import { formatTime } from '../../run/run-words.ts';
import type { ColourScale } from './colour-scale.ts';
import { formatAmount, titleOf } from './quantities.ts';

export interface Caption {
  title: string;
  /** The run, and the clock. */
  source: string;
  /** What a reader must know so as not to misread the colours. */
  notes: string[];
}

export function captionOf(layer: Layer, scale: ColourScale, units: UnitSystem): Caption {
  const { run, other, quantity, threshold, time, resampled } = layer;
  const runs = `Run ${run.number}${other ? ` − run ${other.number}` : ''}`;
  const notes: string[] = [];
  if (quantity === 'depthTimesSpeed') notes.push('Of the two maxima, which need not coincide.');
  if (threshold !== undefined)
    notes.push(`Only where ${other ? 'they differ by more than' : 'above'} ${formatAmount(threshold, layer, units)}.`);
  if (other) notes.push(dryIsZero(quantity) ? 'Dry ground counts as zero.' : 'Only where both are wet.');
  if (other && resampled) notes.push(`Run ${other.number} is resampled from another grid.`);
  for (const each of other ? [run, other] : [run]) {
    if (time === undefined && each.status !== 'finished')
      notes.push(`Run ${each.number} ended early, at ${formatTime(each.time, each.duration)}.`);
  }
  if (other && time === undefined && other.duration !== run.duration) notes.push('The runs differ in duration.');
  return {
    title: `${titleOf(layer)} (${scale.unit})`,
    source: time === undefined ? runs : `${runs} · ${formatTime(time, run.duration)}`,
    notes,
  };
}
