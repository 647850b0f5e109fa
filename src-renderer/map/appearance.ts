export type Scheme = 'light' | 'dark';
export type Rgb = readonly [red: number, green: number, blue: number];

/** Drawn by the browser from the bundled font, so the map needs no glyph files. */
export const MAP_FONT = 'Inter Variable';

interface Appearance {
  /** Where there is no terrain. */
  empty: string;
  /** From the lowest ground to the highest. They are nearly grey, which leaves colour to the water. */
  tints: readonly Rgb[];
  /** The same for the bed of the sea, up to the shore. */
  seaTints: readonly Rgb[];
  shadow: Rgb;
  highlight: Rgb;
  contour: string;
  label: string;
  halo: string;
  ink: string;
  paper: string;
}

export const APPEARANCE: Record<Scheme, Appearance> = {
  light: {
    empty: '#f4f5f7',
    tints: [
      [213, 221, 204],
      [228, 227, 210],
      [226, 216, 200],
      [238, 234, 229],
    ],
    seaTints: [
      [188, 197, 208],
      [220, 227, 233],
    ],
    shadow: [78, 82, 96],
    highlight: [255, 254, 248],
    contour: '#7a6a55',
    label: '#574a39',
    halo: 'rgba(240, 238, 228, 0.85)',
    ink: '#1d2228',
    paper: '#ffffff',
  },
  dark: {
    empty: '#14171b',
    tints: [
      [47, 56, 55],
      [59, 64, 61],
      [72, 70, 67],
      [88, 86, 85],
    ],
    seaTints: [
      [28, 34, 44],
      [42, 50, 62],
    ],
    shadow: [12, 14, 20],
    highlight: [150, 150, 146],
    contour: '#c4b9a5',
    label: '#d5ccbc',
    halo: 'rgba(34, 38, 40, 0.85)',
    ink: '#dde2e8',
    paper: '#1d2228',
  },
};

/** The colour at `fraction` of the way through evenly spaced colours. */
export function blend(colours: readonly Rgb[], fraction: number): Rgb {
  const place = Math.min(Math.max(fraction, 0), 1) * (colours.length - 1);
  const index = Math.min(Math.floor(place), colours.length - 2);
  const channel = (at: number): number =>
    colours[index][at] + (place - index) * (colours[index + 1][at] - colours[index][at]);
  return [channel(0), channel(1), channel(2)];
}
