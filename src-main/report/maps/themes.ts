import { AUSTRALIAN_CLASSES } from '../../../src-common/hazard-classes.ts';
import { FOOT, fromShown } from '../../../src-common/units.ts';
import { timeInWords } from '../../../src-common/time-words.ts';
import type { Wording } from '../wording.ts';

/** What a set of sheets shows: a map's values in bands, each from its least value up. */
export interface Theme {
  title: string;
  legend: string;
  values: Float32Array;
  bands: { from: number; colour: string; label: string }[];
  isListedBackwards?: boolean;
}

/** The lower bounds of the bands after the first, as shown. The first of them is the inundation boundary. */
const DEPTHS = { si: [0.3, 1, 2, 5, 10], us: [1, 3, 6, 15, 30] };
/** ColorBrewer's Blues and RdPu, which keep their order in grey print. */
const BLUES = ['#cfe6f7', '#9ecae1', '#6baed6', '#3585c0', '#1259a5', '#08306b'];
export const PURPLES = ['#fde0dd', '#fcb9b9', '#f87ca6', '#dd3497', '#9e017b', '#49006a'];

/** ColorBrewer's YlOrRd. */
const REDS = ['#ffffb2', '#fed976', '#feb24c', '#fd8d3c', '#f03b20', '#bd0026'];
/** Lower bounds, in percent. */
const CHANCES = [5, 25, 50, 75, 95];
/** Round times, s. */
const TIMES = [
  ...[1, 2, 5, 10, 20, 30],
  ...[1, 2, 5, 10, 15, 20, 30, 45].map((minutes) => 60 * minutes),
  ...[1, 1.5, 2, 3, 4, 6, 12, 24, 48, 96, 192].map((hours) => 3600 * hours),
];

/** The boundary of emergency maps is at one foot, or at 0.3 m in metric practice. */
export const boundaryDepth = ({ system }: Wording): number => (system === 'us' ? FOOT : DEPTHS.si[0]);

function depthBands(words: Wording, colours: string[], least: number): Theme['bands'] {
  const [bounds, unit] = [DEPTHS[words.system], words.unit('length')];
  return colours.map((colour, band) => {
    const [from, to] = [bounds[band - 1], bounds[band]];
    const label = band === 0 ? `Under ${to} ${unit}` : to ? `${from} to ${to} ${unit}` : `${from} ${unit} or more`;
    return { from: band === 0 ? least : fromShown(from, 'length', words.system), colour, label };
  });
}

export function depthTheme(values: Float32Array, words: Wording): Theme {
  return { title: 'Greatest depth', legend: 'Greatest depth', values, bands: depthBands(words, BLUES, 0) };
}

/** `least` is the smallest rise that counts, m. */
export function addedDepthTheme(values: Float32Array, words: Wording, least: number, other: string): Theme {
  const legend = `Depth added to “${other}”`;
  return { title: 'Added depth', legend, values, bands: depthBands(words, PURPLES, least) };
}

export function hazardTheme(values: Float32Array): Theme {
  const bands = AUSTRALIAN_CLASSES.map(({ name, meaning, colour }, index) => ({
    from: index + 1,
    colour,
    label: `${name} ${meaning}`,
  }));
  return { title: 'Flood hazard', legend: 'Hazard class', values, bands };
}

export function probabilityTheme(values: Float32Array): Theme {
  const bands = PURPLES.map((colour, band) => {
    const [from, to] = [CHANCES[band - 1], CHANCES[band]];
    const label = band === 0 ? `Under ${to}%` : to ? `${from} to under ${to}%` : `${from}% or more`;
    // Ground that no member floods is left blank.
    return { from: band === 0 ? 1e-9 : from / 100, colour, label };
  });
  return { title: 'Flood probability', legend: 'Members that flood it', values, bands };
}

/** The bands end near `usual` seconds. Times are negated, so that the earliest prevails where cells are merged. */
export function arrivalTheme(times: Float32Array, usual: number): Theme {
  const count = REDS.length - 1;
  const last = Math.max(
    count - 1,
    TIMES.findLastIndex((time) => time <= usual),
  );
  const bounds = TIMES.slice(last - count + 1, last + 1).reverse();
  const bands = REDS.map((colour, band) =>
    band === 0
      ? { from: -Infinity, colour, label: `After ${timeInWords(bounds[0])}` }
      : { from: -bounds[band - 1], colour, label: `Within ${timeInWords(bounds[band - 1])}` },
  );
  return { title: 'Arrival', legend: 'Arrival', values: times.map((time) => -time), bands, isListedBackwards: true };
}
