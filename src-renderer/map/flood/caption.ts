import { formatMeasure, type UnitSystem } from '../../../src-common/units.ts';
import { dryIsZero, type Layer } from '../../derived/compute-layer.ts';
import { formatTime } from '../../run/run-words.ts';
import type { ColourScale } from './colour-scale.ts';
import { formatAmount, KINDS, titleOf } from './quantities.ts';

export interface Caption {
  title: string;
  /** The run, and the clock. */
  source: string;
  /** What a reader must know so as not to misread the colours. */
  notes: string[];
}

/** The settings that a hazard quantity rests on. */
function hazardNotes({ quantity, run, study, otherStudy }: Layer, units: UnitSystem): string[] {
  if (!study?.hazard) return [];
  const { timeZero = 0, hazard } = study;
  const since = timeZero > 0 ? `the first breach, at ${formatTime(timeZero, run.duration)}` : 'the start of the run';
  const rise = formatMeasure(hazard.arrivalRise, 'length', units);
  const notes: string[] = [];
  if (quantity === 'ukClass')
    notes.push(`FD2320, with a debris factor ${hazard.debris === 'constant' ? 'of 1' : 'by depth'}.`);
  if (quantity === 'floodArrival') notes.push(`Until a rise of ${rise}, from ${since}. Smaller rises are not drawn.`);
  if (quantity === 'timeToPeak') notes.push(`Until the greatest depth, from ${since}.`);
  if (quantity === 'floodDuration') notes.push('Up to the end of the run.');
  if (!otherStudy) return notes;
  if (KINDS[quantity] === 'time' && otherStudy.timeZero !== timeZero)
    notes.push('The runs count from different times.');
  const setting = quantity === 'ukClass' ? 'debris' : quantity === 'floodArrival' ? 'arrivalRise' : undefined;
  if (setting && otherStudy.hazard?.[setting] !== hazard[setting]) notes.push('The other run has another setting.');
  return notes;
}

export function captionOf(layer: Layer, scale: ColourScale, units: UnitSystem): Caption {
  const { run, other, quantity, threshold, time, resampled } = layer;
  const runs = `Run ${run.number}${other ? ` − run ${other.number}` : ''}`;
  const notes = hazardNotes(layer, units);
  if (quantity === 'levelChange') notes.push('Since the start of the run. On ground that was dry, the depth.');
  if (KINDS[quantity] === 'tracer' && run.tracer) notes.push(`${run.tracer.name}, as a mean over the depth.`);
  if (threshold !== undefined)
    notes.push(
      `Only where ${other ? 'they differ by more than' : quantity === 'levelChange' ? 'it changed by more than' : 'above'} ${formatAmount(threshold, layer, units)}.`,
    );
  if (other)
    notes.push(
      dryIsZero(quantity)
        ? 'Dry ground counts as zero.'
        : quantity === 'floodArrival'
          ? 'Only where it arrives in both.'
          : 'Only where both are wet.',
    );
  if (other && resampled) notes.push(`Run ${other.number} is resampled from another grid.`);
  for (const each of other ? [run, other] : [run]) {
    if (time === undefined && each.status !== 'finished')
      notes.push(`Run ${each.number} ended early, at ${formatTime(each.time, each.duration)}.`);
  }
  if (other && time === undefined && other.duration !== run.duration) notes.push('The runs differ in duration.');
  return {
    title: scale.unit ? `${titleOf(layer)} (${scale.unit})` : titleOf(layer),
    source: time === undefined ? runs : `${runs} · ${formatTime(time, run.duration)}`,
    notes,
  };
}
