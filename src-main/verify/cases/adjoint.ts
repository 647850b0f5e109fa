/** A hump spreads over a sea with an island, and some of it climbs a shelf to a target by the coast (after Davis, 2018). */
import type { Adjoint } from '../../../src-common/adjoint.ts';
import { centreOf } from '../../../src-common/geometry-grid.ts';
import type { Model } from '../../../src-common/model.ts';
import { AdjointWave } from '../../../src-solver/adjoint/adjoint-wave.ts';
import { buildBasin, type GuidedModel } from '../../../src-solver/adjoint/basin.ts';
import { Moments } from '../../../src-solver/adjoint/moments.ts';
import { innerProduct, waterPush } from '../../../src-solver/adjoint/sources.ts';
import { stillSeaAt } from '../../model/still-sea.ts';
import { formulaModel, gaugeAt, square, type Field, type Formulas } from '../formula-model.ts';
import { largest, mean } from '../measures.ts';
import { refined } from '../refined-model.ts';
import type { Solution } from '../solve.ts';
import { atLeast, defineCase, errorBelow, type VerifyCase } from '../verify-case.ts';

const KM = 1000;
const SIDE = 200 * KM;

export const hump =
  (east: number, north: number, radius: number, height: number): Field =>
  (x, y) =>
    height * Math.exp(-((x - east) ** 2 + (y - north) ** 2) / radius ** 2);

const island = hump(120 * KM, 140 * KM, 12 * KM, 260);
/** 200 m deep, with a shelf 50 m deep before the wall in the east. */
const bed: Field = (x, y) => -125 + 75 * Math.tanh((x - 150 * KM) / (15 * KM)) + island(x, y);

export const shelfSea = (cells: number, formulas: Omit<Formulas, 'grid'>): Model =>
  formulaModel({ grid: square(0, SIDE, cells), bed, level: () => 0, ...formulas });

export type Disc = [x: number, y: number, radius: number];

/** The model with a round target, whose radius is in the grid's own units. */
export function aimedAt(
  model: Model,
  [x, y, radius]: Disc,
  settings: Pick<Adjoint, 'end'> & Partial<Adjoint>,
): GuidedModel {
  const cells = Int32Array.from(model.bed.keys()).filter((cell) => {
    const [east, north] = centreOf(model.grid, cell);
    return Math.hypot(east - x, north - y) < radius && !Number.isNaN(model.bed[cell]);
  });
  return { ...model, adjoint: { start: 0, flagging: 'error', ...settings, cells, ...stillSeaAt(model, cells)! } };
}

const PARTS = 5;

const adjointIdentity = defineCase({
  name: 'adjoint-identity',
  title: "The adjoint's inner product with the water keeps its value",
  checks: { '': errorBelow(0.01, '', 'Largest change of the inner product from the start, over its value then') },
  async measure({ solve }) {
    const duration = 3300;
    const sea = shelfSea(400, { duration, coriolis: 1e-4, level: hump(70 * KM, 90 * KM, 15 * KM, 0.05) });
    const model = aimedAt(sea, [175 * KM, 100 * KM, 8 * KM], { end: duration });
    const basin = buildBasin(model, 1);
    const steps = Math.ceil(duration / PARTS / basin.longestStep);
    const wave = new AdjointWave(model, basin, duration / PARTS / steps, 1);
    const products: number[] = [];
    for (let part = PARTS; part >= 0; part--) {
      const water = part > 0 ? await solve({ ...sea, duration: (part * duration) / PARTS }) : sea.initial;
      products[part] = innerProduct(wave, waterPush(model, basin, water));
      wave.advance(steps);
    }
    return { '': largest(products.map((product) => product / products[0] - 1)) };
  },
});

const TARGET: Disc = [180 * KM, 100 * KM, 4 * KM];
const WINDOW = { start: 2800, end: 3600 };

export function savingModel(cells = 512): Model {
  const sea = shelfSea(cells, {
    duration: WINDOW.end,
    gaugeInterval: 10,
    level: hump(70 * KM, 90 * KM, 5 * KM, 1),
    edges: { west: 'open', south: 'open', north: 'open' },
  });
  return { ...sea, gauges: [gaugeAt(sea.grid, TARGET[0], TARGET[1])] };
}

export const guidedSaving = (model: Model, settings: Partial<Adjoint> = {}): GuidedModel =>
  aimedAt(model, TARGET, { ...WINDOW, ...settings });

/** The root mean square in the window, m. */
export function gaugeError({ gauges: [readings] }: Solution, { gauges: [truth] }: Solution): number {
  const misses = readings.flatMap(({ time, level }, row) => (time >= WINDOW.start ? level - truth[row].level : []));
  return Math.sqrt(mean(misses.map((miss) => miss ** 2)));
}

const LEVELS = 4;
/** The tolerances that are tried in turn, m. */
const LADDER = Array.from({ length: 12 }, (_, rung) => 0.25 / Math.SQRT2 ** rung);

/**
 * Both kinds of run have the same levels, keep the finest cells at the gauge, and stop when the window does. The usual
 * flags are at their fine accuracy, the only one at which they follow this wave to the gauge. The adjoint's tolerance
 * is lowered until its error is no greater, and its own cell-steps count against it.
 */
const adjointSaving = defineCase({
  name: 'adjoint-saving',
  title: 'Adjoint flagging gives a gauge the same accuracy for less work',
  checks: { '': atLeast(2, '', 'Cell-steps with surface flagging over those with the adjoint, at no greater error') },
  async measure({ solve }) {
    const model = refined(savingModel(), { levels: LEVELS, accuracy: 'fine' });
    const [truth, usual] = [await solve(savingModel()), await solve(model)];
    const adjointWork = new Moments(guidedSaving(model)).cellSteps;
    for (const tolerance of LADDER) {
      const guided = await solve(guidedSaving(model, { tolerance }));
      if (gaugeError(guided, truth) > gaugeError(usual, truth)) continue;
      return { '': usual.outcome.cellSteps / (guided.outcome.cellSteps + adjointWork) };
    }
    return { '': NaN };
  },
});

export const ADJOINT_CASES: VerifyCase[] = [adjointIdentity, adjointSaving];
