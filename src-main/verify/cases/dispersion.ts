/** Tests B1 and B3 are those of Kim, Pedersen, Løvholt and LeVeque (2017). */
import { DEFAULT_DISPERSION, DISPERSION_PARAMETER, type Dispersion } from '../../../src-common/dispersion.ts';
import type { Grid, Model } from '../../../src-common/model.ts';
import type { GaugeReading } from '../../../src-common/results.ts';
import { initialWater } from '../../model/initial-water.ts';
import { COMPOSITE_BEACH_VARIANTS } from '../field/composite-beach.ts';
import { centreOf, formulaModel, gaugeAt, GRAVITY, square, strip, type Formulas } from '../formula-model.ts';
import { defineCase, withinPercent, type CaseContext, type VerifyCase } from '../verify-case.ts';

/** A solitary wave on water whose still level is 0. It heads east, unless told otherwise. */
export function solitonModel(
  formulas: Formulas,
  { height, x, heading = 90 }: { height: number; x: number; heading?: number },
  dispersion: Partial<Dispersion> = {},
): Model {
  const model = formulaModel(formulas);
  const solitaryWave = { height, at: [x, model.grid.cellSize / 2] as [number, number], heading };
  return {
    ...model,
    initial: initialWater(model, [{ level: 0, solitaryWave }], [], [], model.numerics.gravity),
    dispersion: { ...DEFAULT_DISPERSION, stillLevel: 0, ...dispersion },
  };
}

/** The times at which a gauge's level rises through a height. */
function risesThrough(readings: GaugeReading[], height: number): number[] {
  return readings.slice(1).flatMap(({ time, level }, index) => {
    const last = readings[index];
    if (!(last.level < height && level >= height)) return [];
    return time - ((time - last.time) * (level - height)) / (level - last.level);
  });
}

/** When and where a wave on the beach of B3 first stands 0.8 of the depth high. Gravity and the depth are 1. */
export async function shoalToBreaking(solve: CaseContext['solve'], rows = 1): Promise<{ time: number; x: number }> {
  const [height, beach, headStart, breaking] = [0.28, 19.85, 5, 0.8];
  const grid = { ...strip(-1, 43, 880), rows };
  const bed = (x: number): number => -Math.min(x / beach, 1);
  const crest = beach + Math.acosh(Math.sqrt(20)) / Math.sqrt(0.75 * height) + headStart * Math.sqrt(1 + height);
  // From 2 to 14 depths offshore. At the shoreline itself, any ripple is as high as the water is deep.
  const watched = Array.from({ length: 240 }, (_, index) => centreOf(grid, 60 + index)[0]);
  const gauges = watched.map((x) => gaugeAt(grid, x));
  const formulas = { grid, bed, gauges, duration: headStart + 16, gaugeInterval: 0.04, numerics: { gravity: 1 } };
  const solution = await solve(solitonModel(formulas, { height, x: crest, heading: 270 }, { breaking: false }));
  const times = watched.map((x, gauge) => risesThrough(solution.gauges[gauge], -breaking * bed(x))[0] ?? Infinity);
  const first = Math.min(...times);
  return { time: first - headStart, x: watched[times.indexOf(first)] };
}

const shoalingSoliton = defineCase({
  name: 'shoaling-soliton',
  title: 'A solitary wave shoals until it would break, with dispersion',
  checks: {
    '': { description: 'When it first stands 0.8 of the depth high', unit: '√(h/g)', expected: 14.9, tolerance: 0.2 },
    place: { description: 'How far it is from the shore then', unit: 'h', expected: 8.032, tolerance: 0.2 },
  },
  async measure({ solve }) {
    const { time, x } = await shoalToBreaking(solve);
    return { '': time, place: x };
  },
});

const [SOLITON_HEIGHT, SOLITON_TIME] = [0.2, 12];

const soliton = defineCase({
  name: 'soliton',
  title: 'A solitary wave keeps its shape on a level bed, with dispersion',
  checks: {
    height: withinPercent(3, SOLITON_HEIGHT, 'm', 'Height of the crest after 12 s'),
    travel: withinPercent(0.5, SOLITON_TIME * Math.sqrt(GRAVITY * (1 + SOLITON_HEIGHT)), 'm', 'How far it has gone'),
  },
  async measure({ solve }) {
    const grid = strip(-12, 52, 640);
    const formulas = { grid, duration: SOLITON_TIME, bed: () => -1 };
    const { depth } = await solve(solitonModel(formulas, { height: SOLITON_HEIGHT, x: 0 }));
    const top = depth.indexOf(Math.max(...depth));
    const [west, crest, east] = depth.subarray(top - 1);
    const offset = (west - east) / (2 * (west - 2 * crest + east));
    return { height: crest - 1, travel: centreOf(grid, top)[0] + offset * grid.cellSize };
  },
});

/** Of a low wave of wavenumber k on water 1 m deep, m/s. */
export function phaseSpeedOf(k: number): number {
  const enhanced = 1 + DISPERSION_PARAMETER * k ** 2;
  return Math.sqrt((GRAVITY * enhanced) / (enhanced + k ** 2 / 3));
}

/** The phase speed of the standing wave of wavenumbers (kx, ky) in a basin 1 m deep, from three of its periods. */
export async function standingSpeed(solve: CaseContext['solve'], grid: Grid, [kx, ky]: number[]): Promise<number> {
  const k = Math.hypot(kx, ky);
  const period = (2 * Math.PI) / (k * phaseSpeedOf(k));
  const model = formulaModel({
    grid,
    duration: 4.2 * period,
    gaugeInterval: period / 100,
    bed: () => -1,
    level: (x, y) => 0.001 * Math.cos(kx * x) * Math.cos(ky * y),
    gauges: [gaugeAt(grid, 0)],
  });
  const rises = risesThrough((await solve({ ...model, dispersion: DEFAULT_DISPERSION })).gauges[0], 0);
  return (3 * 2 * Math.PI) / (k * (rises[3] - rises[0]));
}

const WAVENUMBER = 2;

const phaseSpeed = defineCase({
  name: 'phase-speed',
  title: 'Low waves with kh = 2 travel at the speed that dispersion gives them',
  checks: {
    strip: withinPercent(0.5, phaseSpeedOf(WAVENUMBER), 'm/s', 'In one dimension'),
    diagonal: withinPercent(0.5, phaseSpeedOf(WAVENUMBER), 'm/s', "Along the grid's diagonals"),
  },
  async measure({ solve }) {
    const along = WAVENUMBER / Math.SQRT2;
    return {
      strip: await standingSpeed(solve, strip(0, Math.PI / WAVENUMBER, 32), [WAVENUMBER, 0]),
      diagonal: await standingSpeed(solve, square(0, Math.PI / along, 32), [along, along]),
    };
  },
});

export const DISPERSION_CASES: VerifyCase[] = [soliton, shoalingSoliton, phaseSpeed, ...COMPOSITE_BEACH_VARIANTS];
