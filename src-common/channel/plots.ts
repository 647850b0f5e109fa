import { UNITS, type UnitSystem } from '../units.ts';
import { outflowOf } from './hydrograph.ts';
import { centresOf, firstQuantityOf, headingOf, inUnit, unitOf, valuesOf, type QuantityName } from './quantities.ts';
import type { Profile } from './run.ts';
import type { ChannelStudy, Convergence } from './study.ts';

export interface Curve {
  label: string;
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  colour: string;
  /** `points` are joined by a line. `ground` is filled below. */
  style: 'line' | 'dashed' | 'points' | 'ground';
}

export interface Plot {
  title: string;
  xLabel: string;
  yLabel: string;
  /** Both axes. */
  isLog?: boolean;
  curves: Curve[];
}

/** Okabe and Ito's, which the colour-blind can tell apart. One for each scheme of a study. */
export const SCHEME_COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];
const [REFERENCE_COLOUR, BED_COLOUR] = ['#555555', '#b9a88f'];

export const REFERENCE_WORDS = { exact: 'Exact', 'fine-grid': 'Fine grid' };

/** A scheme that failed before the frame is in the legend, without a line. */
export function profilePlot(
  study: ChannelStudy,
  quantity: QuantityName,
  frame = study.times.length - 1,
  system: UnitSystem = 'si',
): Plot {
  const [length, unit] = [UNITS.length[system], unitOf(quantity, system)];
  const along = (profile: Profile, values = valuesOf(profile, quantity)): Pick<Curve, 'x' | 'y'> => ({
    x: inUnit(centresOf(profile), length),
    y: inUnit(values, unit),
  });
  const curves = study.results.map(({ label, run }, index): Curve => {
    const profile = run.profiles.at(frame);
    const look = { colour: SCHEME_COLOURS[index], style: 'line' } as const;
    if (!profile) return { label: `${label}: failed`, x: [], y: [], ...look };
    return { label, ...along(profile), ...look };
  });
  const reference = study.reference?.profiles[frame];
  if (reference) {
    const label = REFERENCE_WORDS[study.reference!.kind];
    curves.push({ label, ...along(reference), colour: REFERENCE_COLOUR, style: 'dashed' });
  }
  const start = study.results[0].run.profiles.at(0) ?? reference;
  if (quantity === 'level' && start?.bed.some((height) => height !== 0)) {
    curves.unshift({ label: 'Bed', ...along(start, start.bed), colour: BED_COLOUR, style: 'ground' });
  }
  const title = `${study.title}, t = ${Number(study.times[frame].toPrecision(4))} s`;
  return { title, xLabel: `Distance (${length.symbol})`, yLabel: headingOf(quantity, system), curves };
}

export function outflowPlot(study: ChannelStudy, system: UnitSystem = 'si'): Plot {
  const { symbol, size } = UNITS.discharge[system];
  const curves = study.results.map((result, index): Curve => {
    const points = outflowOf(study, result);
    const [x, y] = [points.map(([time]) => time), points.map(([, discharge]) => discharge / size)];
    return { label: result.label, x, y, colour: SCHEME_COLOURS[index], style: 'line' };
  });
  return { title: `${study.title}: outflow`, xLabel: 'Time (s)', yLabel: `Discharge (${symbol})`, curves };
}

export function convergencePlot({ title, law, curves }: Convergence, system: UnitSystem = 'si'): Plot {
  const quantity = firstQuantityOf(law);
  return {
    title: `${title}: convergence`,
    xLabel: 'Cells',
    yLabel: `Mean error in ${headingOf(quantity, system).replace(/^./, (letter) => letter.toLowerCase())}`,
    isLog: true,
    curves: curves.map(({ label, points, failure }, index) => ({
      label: failure ? `${label}: failed` : label,
      x: points.map(({ cells }) => cells),
      y: points.map(({ errors }) => errors.l1 / unitOf(quantity, system).size),
      colour: SCHEME_COLOURS[index],
      style: 'points',
    })),
  };
}
