// The map of where a disturbance matters: its values, its colours and its words.
import { interpolateYlOrRd } from 'd3-scale-chromatic';
import { formatMeasure, toShown, UNITS, type UnitSystem } from '../../../src-common/units.ts';
import { fieldFrom, rangeOf, type Field } from '../../derived/field.ts';
import type { Scheme } from '../../map/appearance.ts';
import { colourScale, coloursAlong } from '../../map/flood/colour-scale.ts';
import type { Look } from '../../map/flood/look.ts';
import { formatTime } from '../../run/run-words.ts';
import { useView } from '../../state/view.ts';
import { useRanking, type SensitivityMap } from './ranking-state.ts';

export const MAP_TITLES: Record<SensitivityMap, string> = {
  response: 'Where a disturbance matters',
  responseTime: 'When it is felt most',
};
export const STALE = 'The project has changed since the sources were ranked.';

/** Waves fade as they spread, so even steps would show only the target's own water. */
const PERCENTS = [0, 2, 5, 10, 20, 50, 100];
/** The readout is for this much lifted water, m³. */
const VOLUME = 1e6;

export interface SensitivityLayer {
  map: SensitivityMap;
  field: Field;
  most: number;
  end: number;
  isStale?: boolean;
}

/** All that the layer depends on; nothing while it is not on show. */
export function sensitivityKey(): string | undefined {
  const { ranked, map, isStale } = useRanking.getState();
  return ranked && map && useView.getState().panel === 'model' ? [map, isStale, ranked.basis].join() : undefined;
}

export function computeSensitivityLayer(): SensitivityLayer | undefined {
  const { ranked, map, isStale } = useRanking.getState();
  if (!ranked || !map) return undefined;
  const field = fieldFrom(ranked.study[map], ranked.study.grid);
  return { map, field, most: Math.max(rangeOf(field)[1], Number.MIN_VALUE), end: ranked.end, isStale };
}

export function sensitivityLook(layer: SensitivityLayer, units: UnitSystem, scheme: Scheme): Look {
  const { map, field, most, end, isStale } = layer;
  const isTime = map === 'responseTime';
  const scale = isTime
    ? colourScale({ quantity: 'arrivalTime', range: [0, most] }, units, scheme)
    : {
        stops: PERCENTS.map((percent) => (most * percent) / 100),
        labels: PERCENTS.map(String),
        unit: '%',
        colours: coloursAlong([interpolateYlOrRd, 0, 1]),
      };
  const rise = (response: number): string =>
    `${Number(toShown(VOLUME * response, 'length', units).toPrecision(2))} ${UNITS.length[units].symbol} ` +
    `for ${formatMeasure(VOLUME, 'volume', units, 0)}`;
  const meaning = isTime
    ? 'When water lifted at t = 0 moves the target’s level most, within the window.'
    : `How far water lifted at t = 0 moves the target’s level within the window. 100% is ${rise(most)}.`;
  return {
    field,
    scale,
    name: isTime ? 'Felt most at' : 'At the target',
    caption: {
      title: `${MAP_TITLES[map]} (${scale.unit})`,
      source: 'Adjoint',
      notes: [meaning, ...(isStale ? [STALE] : [])],
    },
    read: isTime ? (time) => formatTime(time, end) : rise,
  };
}
