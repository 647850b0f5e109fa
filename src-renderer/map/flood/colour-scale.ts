import { nice, ticks } from 'd3-array';
import {
  interpolateBuPu,
  interpolateInferno,
  interpolatePlasma,
  interpolateRdBu,
  interpolateViridis,
  interpolateYlGnBu,
  interpolateYlOrRd,
} from 'd3-scale-chromatic';
import type { HazardClass } from '../../../src-common/hazard-classes.ts';
import type { UnitSystem } from '../../../src-common/units.ts';
import type { Layer } from '../../derived/compute-layer.ts';
import { QUANTITY_WORDS } from '../../results/quantity-words.ts';
import type { Scheme } from '../appearance.ts';
import { roundDown } from '../round-numbers.ts';
import { KINDS, unitOf, type Kind } from './quantities.ts';

export const MOST_STOPS = 12;
const COLOURS = 33;
/** Enough for the steps between classes to look sharp. */
const STEPPED_COLOURS = 240;

/** Stops lie evenly along the colours, and values between two stops are placed linearly. */
export interface ColourScale {
  /** Ascending, in SI units. */
  stops: number[];
  /** One for each stop, in `unit`. */
  labels: string[];
  unit: string;
  /** CSS colours. */
  colours: string[];
  /** On a scale of classes, one for each stop. Its colours then go in steps. */
  classes?: readonly HazardClass[];
}

type Ramp = [colourAt: (fraction: number) => string, from: number, to: number];

export const coloursAlong = ([colourAt, from, to]: Ramp): string[] =>
  Array.from({ length: COLOURS }, (_, step) => colourAt(from + ((to - from) * step) / (COLOURS - 1)));

/** Each runs one way in lightness, so that it can be read without hue. The darkest end is cut on dark ground. */
function rampOf(kind: Kind, scheme: Scheme): Ramp {
  const dark = scheme === 'dark';
  const ramps: Record<Kind, Ramp> = {
    depth: [interpolateYlGnBu, 0.38, dark ? 0.84 : 0.96],
    level: [interpolateViridis, dark ? 0.15 : 0, 1],
    speed: [interpolateYlOrRd, 0.18, 1],
    time: [interpolatePlasma, dark ? 0.12 : 0, 0.95],
    duration: [interpolateViridis, 1, dark ? 0.15 : 0],
    intensity: [interpolateInferno, 0.92, dark ? 0.28 : 0.12],
    change: [interpolateRdBu, 0.96, 0.04],
    tracer: [interpolateBuPu, 0.2, dark ? 0.85 : 1],
  };
  return ramps[kind];
}

/** `count` round numbers up to `most`. Floods are deep in a few places and shallow in most, so even steps show little. */
function ladder(most: number, count: number, stride: number): number[] {
  return Array.from({ length: count }, (_, step) => roundDown(most, stride * (count - 1 - step)));
}

function evenSteps(least: number, most: number): number[] {
  if (!(most >= least)) return [0, 1];
  // Single precision cannot tell closer values apart.
  if (most - least <= 1e-4 * Math.abs(most)) return evenSteps(least - 0.5, most + 0.5 + 1e-4 * Math.abs(most));
  return ticks(...nice(least, most, 4), 4);
}

const numberLabel = (value: number): string =>
  (value !== 0 && Math.abs(value) < 1e-5
    ? value.toExponential(0)
    : value.toLocaleString('en', { maximumSignificantDigits: 8 })
  ).replaceAll('-', '−');

function classScale(classes: readonly HazardClass[]): ColourScale {
  const colourAt = (step: number): string =>
    classes[Math.round((step * (classes.length - 1)) / (STEPPED_COLOURS - 1))].colour;
  return {
    stops: classes.map((_, index) => index + 1),
    labels: classes.map(({ name }) => name),
    unit: '',
    colours: Array.from({ length: STEPPED_COLOURS }, (_, step) => colourAt(step)),
    classes,
  };
}

export function colourScale(
  { quantity, range, other }: Pick<Layer, 'quantity' | 'range' | 'other'>,
  units: UnitSystem,
  scheme: Scheme,
): ColourScale {
  const { classes } = QUANTITY_WORDS[quantity];
  if (classes && !other) return classScale(classes);
  const kind = KINDS[quantity];
  const reach = range[0] <= range[1] ? Math.max(-range[0], range[1]) : 0;
  const { symbol, size } = unitOf(quantity, reach, units);
  // Still water has speeds that are only rounding, and they must not fill the scale.
  const most = reach > (kind === 'tracer' ? 1e-12 : 1e-4) ? reach / size : 1;
  let shown: number[];
  let labels: string[];
  if (other || kind === 'change') {
    const side = classes ? [1, 2, 3] : ladder(most, 3, other ? 3 : 2);
    shown = [...side.map((value) => -value).reverse(), 0, ...side];
    labels = shown.map((value, index) => (index === 0 ? '≤' : index === 6 ? '≥' : '') + numberLabel(value));
  } else if (kind === 'level' || kind === 'time' || kind === 'duration') {
    shown = kind === 'level' ? evenSteps(range[0] / size, range[1] / size) : evenSteps(0, most);
    labels = shown.map(numberLabel);
  } else {
    shown = [0, ...(kind === 'intensity' || kind === 'tracer' ? ladder(most, 4, 3) : ladder(most, 6, 1))];
    labels = shown.map((value, index) => (index === shown.length - 1 ? '≥' : '') + numberLabel(value));
  }
  // Red is the worse way: more water, or water that comes sooner.
  const diverging: Ramp = kind === 'time' ? [interpolateRdBu, 0.04, 0.96] : rampOf('change', scheme);
  const colours = coloursAlong(other ? diverging : rampOf(kind, scheme));
  return { stops: shown.map((value) => value * size), labels, unit: symbol, colours };
}

/** Fills a rectangle with a scale's colours, from left to right. */
export function paintRamp(
  pen: CanvasFillStrokeStyles & CanvasRect,
  colours: string[],
  [x, y, width, height]: [number, number, number, number],
): void {
  const gradient = pen.createLinearGradient(x, 0, x + width, 0);
  colours.forEach((colour, index) => gradient.addColorStop(index / (colours.length - 1), colour));
  pen.fillStyle = gradient;
  pen.fillRect(x, y, width, height);
}
