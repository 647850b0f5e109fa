/** A tracer in a flood, and Deiterding's (2016) Gaussian carried round a periodic square. */
import { visitFrame } from '../../../src-common/frame-grid.ts';
import type { Model, Numerics } from '../../../src-common/model.ts';
import type { Tracer } from '../../../src-common/tracer.ts';
import { formulaModel, GRAVITY, sample, square, type Field } from '../formula-model.ts';
import { differences, product, sum } from '../measures.ts';
import { refined } from '../refined-model.ts';
import type { Solution } from '../solve.ts';
import { defineCase, errorBelow, happens, withinPercent, type Check } from '../verify-case.ts';

export const PERIODIC = { west: 'periodic', east: 'periodic', south: 'periodic', north: 'periodic' } as const;

/** By default nothing adds to it or takes from it. */
export function withTracer(model: Model, initial: Field, rest: Partial<Tracer> = {}): Model {
  const edges = { west: 0, east: 0, south: 0, north: 0 };
  const sources = { inflows: model.inflows.map(() => 0), edges, pools: [], spills: [] };
  const tracer = { initial: Float32Array.from(sample(model.grid, initial)), ...sources, decay: 0, diffusion: 0 };
  return { ...model, tracer: { ...tracer, ...rest } };
}

/** On the finest grid; 0 where it is dry. */
export function concentrationsOf({ grid, bed }: Model, { water }: Solution): Float64Array {
  const values = new Float64Array(bed.length);
  visitFrame(water, grid, bed, (cell, _, source) => (values[cell] = water.concentration?.[source] ?? NaN));
  return values;
}

export const tracerBudget = defineCase({
  name: 'tracer-budget',
  title: 'A half-dyed reservoir floods dry hills, on three levels that come and go',
  checks: {
    '': errorBelow(1e-5, '', "Relative drift of the tracer's mass"),
    wetting: happens('The flooded area at least doubles, and the mesh changes at least ten times'),
  },
  async measure({ solve }) {
    const flood = formulaModel({
      grid: square(0, 960, 192),
      duration: 200,
      manning: 0.03,
      bed: (x, y) => 1.5 * Math.sin(x / 47) * Math.cos(y / 61) - x / 200,
      level: (x, y) => (Math.hypot(x - 90, y - 300) < 130 ? 5 : -Infinity),
    });
    const model = withTracer(refined(flood, { levels: 3 }), (_, y) => Number(y > 300), { diffusion: 0.5 });
    const { outcome, meshes } = await solve(model);
    const dyed = sample(model.grid, (_, y) => Number(y > 300));
    const initial = sum(product(model.initial.depth, dyed)) * model.grid.cellSize ** 2;
    const count = (depths: Float32Array | Float64Array): number => depths.filter((depth) => depth > 0).length;
    const wetting = count(outcome.maps.maxDepth) > 2 * count(model.initial.depth) && meshes.length > 10;
    return { '': Math.abs((outcome.tracer?.account.final ?? NaN) / initial - 1), wetting: Number(wetting) };
  },
});

/** The depth makes the waves 1.25 times as fast as the current, whose own Courant number is then his 0.4. */
export function gaussianModel(cells: number, update?: Numerics['update']): Model {
  const current = formulaModel({
    grid: square(-1, 1, cells),
    duration: 2,
    edges: PERIODIC,
    level: () => 1.25 ** 2 / GRAVITY,
    velocityX: () => 1,
    velocityY: () => 1,
    numerics: { limiter: 'minmod', update },
  });
  return withTracer(current, (x, y) => 1 + Math.exp(-(x * x + y * y) / 0.25 ** 2));
}

export function gaussianError(model: Model, solution: Solution): number {
  const exact = Float64Array.from(model.tracer?.initial as Float32Array);
  return sum(differences(concentrationsOf(model, solution), exact)) * model.grid.cellSize ** 2;
}

/** His L1 errors at 80, 160 and 320 cells. */
const PUBLISHED = {
  split: [0.0140816, 0.00492945, 0.00146132],
  unsplit: [0.0134825, 0.00472301, 0.00139611],
  refined: [0.0153658, 0.00505406, 0.00147218],
};

export const orderOf = (errors: number[]): number =>
  Math.log2(errors[0] / errors[errors.length - 1]) / (errors.length - 1);

export const advectedGaussian = defineCase({
  name: 'advected-gaussian',
  title: "Deiterding's Gaussian, once round a periodic square",
  backend: 'cpu',
  checks: Object.fromEntries(
    Object.entries(PUBLISHED).flatMap(([kind, errors]): [string, Check][] => [
      [`${kind}-error`, withinPercent(15, errors[2], '', `L1 error at 320 cells, ${kind}`)],
      [`${kind}-order`, withinPercent(10, orderOf(errors), '', `Order from 80 to 320 cells, ${kind}`)],
    ]),
  ),
  async measure({ solve }) {
    const measured: Record<string, number> = {};
    for (const kind of Object.keys(PUBLISHED)) {
      const errors: number[] = [];
      for (const cells of [80, 160, 320]) {
        const uniform = gaussianModel(cells, kind === 'split' ? 'split' : 'unsplit');
        const model = kind === 'refined' ? refined(uniform, { levels: 3, accuracy: 'fine' }) : uniform;
        errors.push(gaussianError(model, await solve(model)));
      }
      Object.assign(measured, { [`${kind}-error`]: errors[2], [`${kind}-order`]: orderOf(errors) });
    }
    return measured;
  },
});
