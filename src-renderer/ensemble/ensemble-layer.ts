// The ensemble's map that is on show: its values, its colours and its words.
import { interpolateRdPu } from 'd3-scale-chromatic';
import { hasResults, type EnsembleView } from '../../src-common/api/ensemble-messages.ts';
import { ENSEMBLE_MAPS, type EnsembleMap, type EnsembleSummary } from '../../src-common/ensemble.ts';
import { basisWords, blankWords, MAP_WORDS } from '../../src-common/ensemble-words.ts';
import { formatMeasure, type UnitSystem } from '../../src-common/units.ts';
import { fieldFrom, rangeOf, type Field, type Range } from '../derived/field.ts';
import { Kept } from '../derived/kept.ts';
import { call } from '../host/call.ts';
import type { Scheme } from '../map/appearance.ts';
import { colourScale, coloursAlong, type ColourScale } from '../map/flood/colour-scale.ts';
import type { Look } from '../map/flood/look.ts';
import { formatTime } from '../run/run-words.ts';
import { shownEnsemble, useEnsembles } from './ensemble-state.ts';

const KEPT_MAPS = 3;
/** The maps of one quantity share a scale, so that they can be compared by eye. These span it. */
const SPANNED_BY = {
  probability: [],
  depth: ['depthMax'],
  arrival: ['arrivalP05', 'arrivalP50', 'arrivalP95'],
} as const;

export interface EnsembleLayer {
  ensemble: EnsembleView;
  summary: EnsembleSummary;
  map: EnsembleMap;
  field: Field;
  range: Range;
}

let kept:
  { summary: EnsembleSummary; fields: Kept<EnsembleMap, Field>; reaches: Kept<EnsembleMap, number> } | undefined;

function mapsOf(folder: string, summary: EnsembleSummary): NonNullable<typeof kept> {
  if (kept?.summary === summary) return kept;
  const fields = new Kept(KEPT_MAPS, async (name: EnsembleMap) => {
    const values = await call('ensemble.map', { folder, name });
    // Ground that no member floods is left clear.
    return fieldFrom(name === 'probability' ? values.map((share) => share || NaN) : values, summary.grid);
  });
  const reaches = new Kept(
    Object.keys(ENSEMBLE_MAPS).length,
    async (name: EnsembleMap) => rangeOf(await fields.get(name))[1],
  );
  return (kept = { summary, fields, reaches });
}

export const forgetEnsembleMaps = (): void => (kept = undefined);

/** All that the layer depends on. */
export function ensembleLayerKey(): string {
  const state = useEnsembles.getState();
  return JSON.stringify([state.shown, shownEnsemble(state)?.status, state.map, !state.records, state.fault]);
}

/** The layer, or why there is none. */
export async function computeEnsembleLayer(): Promise<{ ensembleLayer?: EnsembleLayer; message?: string }> {
  const state = useEnsembles.getState();
  const [ensemble, { map, records, fault }] = [shownEnsemble(state), state];
  if (ensemble && !hasResults(ensemble))
    return { message: `Ensemble ${ensemble.number} gets its maps once all its members have run.` };
  if (!ensemble || !records) return { message: fault };
  const { summary } = records;
  const { fields, reaches } = mapsOf(ensemble.folder, summary);
  const most = Math.max(0, ...(await Promise.all(SPANNED_BY[ENSEMBLE_MAPS[map].of].map((name) => reaches.get(name)))));
  return { ensembleLayer: { ensemble, summary, map, field: await fields.get(map), range: [0, most] } };
}

function probabilityScale(scheme: Scheme): ColourScale {
  const stops = [0, 0.25, 0.5, 0.75, 1];
  const colours = coloursAlong([interpolateRdPu, 0.25, scheme === 'dark' ? 0.8 : 0.95]);
  return { stops, labels: stops.map((share) => String(100 * share)), unit: '%', colours };
}

export function ensembleLook(layer: EnsembleLayer, units: UnitSystem, scheme: Scheme): Look {
  const { ensemble, summary, map, field, range } = layer;
  const { members, duration, wetDepth, hazard } = summary;
  const { finished, cautions } = summary.results!;
  const [{ of }, { title, meaning }] = [ENSEMBLE_MAPS[map], MAP_WORDS[map]];
  const length = (value: number): string => formatMeasure(value, 'length', units, value < 0.1 ? 3 : 2);
  const scale =
    of === 'probability'
      ? probabilityScale(scheme)
      : colourScale({ quantity: of === 'depth' ? 'maxDepth' : 'floodArrival', range }, units, scheme);
  const own = {
    probability: `Over ${length(wetDepth)} deep, if the event happens.`,
    depth: '',
    arrival: `From the breach (or t = 0) to a rise of ${length(hazard.arrivalRise)}.`,
  }[of];
  const doubt =
    cautions.length > 0 && `${cautions.length === 1 ? 'A caution applies' : `${cautions.length} cautions apply`}.`;
  const notes = [meaning, own, blankWords(map), [basisWords(members, finished), doubt].filter(Boolean).join(' ')];
  return {
    field,
    scale,
    cautions,
    name: title,
    caption: {
      title: `${title} (${scale.unit})`,
      source: [`Ensemble ${ensemble.number}`, summary.scenario].filter(Boolean).join(' · '),
      notes: notes.filter((note): note is string => Boolean(note)),
    },
    read: {
      probability: (share: number) =>
        `${Number((100 * share).toPrecision(3))}% (${Math.round(share * finished)} of ${finished})`,
      depth: length,
      arrival: (time: number) => formatTime(time, duration),
    }[of],
  };
}
