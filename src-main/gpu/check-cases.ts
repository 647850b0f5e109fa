import type { Model } from '../../src-common/model.ts';
import { withTracer } from '../verify/cases/tracer.ts';
import { formulaModel, gaugeAt, square } from '../verify/formula-model.ts';
import { refined, regionIn } from '../verify/refined-model.ts';

/** A tracer calls for the second shader, which has all the extras. */
const withExtras = (model: Model, extras: boolean): Model =>
  extras ? withTracer(model, (x, y) => 1 + Math.sin(x / 15) * Math.cos(y / 20)) : model;

/**
 * A reservoir on high ground drains down a rough slope, past a hill and a solid block, and out at the open edge. Its
 * own shore falls dry, and three levels follow the front. The sides are no multiple of a tile.
 */
export function accuracyCase(extras: boolean): Model {
  const grid = { west: 0, south: 0, cellSize: 2, columns: 134, rows: 44 };
  const hill = (x: number, y: number): number => 3 * Math.exp(-((x - 110) ** 2 + (y - 30) ** 2) / 150);
  const isSolid = (x: number, y: number): boolean => Math.abs(x - 150) < 6 && Math.abs(y - 60) < 8;
  const model = formulaModel({
    grid,
    duration: 48,
    gaugeInterval: 1,
    manning: 0.03,
    bed: (x, y) =>
      isSolid(x, y) ? NaN : 500 - 0.02 * x + 0.0006 * (y - 40) ** 2 + hill(x, y) + Math.max(0, 2 - x / 8),
    level: (x) => (x < 60 ? 503 : -Infinity),
    edges: { east: 'open' },
    gauges: [gaugeAt(grid, 131, 47)],
  });
  return withExtras(refined(model, { levels: 3 }), extras);
}

/**
 * Waves all over a lake, half of it on the finer of two levels, so that each batch is the same work. At 512 cells a side
 * it has as many live tiles as a flood that takes minutes: on a much smaller one, any GPU would stand idle.
 */
export function raceCase(extras: boolean, cells = 512): Model {
  const grid = square(0, 10 * cells, cells);
  const model = formulaModel({
    grid,
    duration: 1e6,
    manning: 0.03,
    bed: (x, y) => Math.sin(x / 300) * Math.sin(y / 200),
    level: (x, y) => 5 + Math.cos(x / 170) * Math.cos(y / 110),
  });
  const regions = [regionIn(grid, [0, 0, 0.5, 1], { minLevel: 2 }), regionIn(grid, [0.5, 0, 1, 1], { maxLevel: 1 })];
  return withExtras(refined(model, { levels: 2, regions }), extras);
}
