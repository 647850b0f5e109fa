/** Walls that do not follow the grid, and one that moves. */
import type { Point } from '../../../src-common/geometry.ts';
import type { Model } from '../../../src-common/model.ts';
import { RADIANS } from '../../../src-common/sphere.ts';
import { cutCells } from '../../model/slanted-walls.ts';
import { centreOf, formulaModel, gaugeAt, GRAVITY, square, strip } from '../formula-model.ts';
import { differences, largest, mean, product, sum } from '../measures.ts';
import { atLeast, defineCase, errorBelow, withinPercent } from '../verify-case.ts';
import { orderOf } from './tracer.ts';

export function withWalls(model: Model, polygons: Point[][]): Model {
  const bed = model.bed.slice();
  const wraps = [model.edges.west, model.edges.south].map((edge) => edge === 'periodic');
  const cut = cutCells({ grid: model.grid, bed }, polygons, wraps);
  const depth = model.initial.depth.map((water, cell) => (Number.isNaN(bed[cell]) ? 0 : water));
  return { ...model, bed, cutCells: cut.cutCells, initial: { ...model.initial, depth } };
}

const RADIUS = 0.4;
const SWIRL = Math.PI * RADIUS;

/** Deiterding's (2016) vortex in shallow water, inside a round wall if it has a radius. */
export function vortexModel(cells: number, wallRadius?: number): Model {
  const reachOf = (x: number, y: number): number => Math.min(Math.hypot(x, y) / RADIUS, 1);
  const spin = (x: number, y: number): number => (2 * SWIRL * Math.min(1, 1 / reachOf(x, y) - 1)) / RADIUS;
  const dip = (s: number): number => (s < 0.5 ? s * s + 1 - 2 * Math.LN2 : s * s + 3 - 4 * s + 2 * Math.log(s));
  const model = formulaModel({
    grid: square(-0.5, 0.5, cells),
    duration: 1,
    level: (x, y) => 0.4 + ((2 * SWIRL ** 2) / GRAVITY) * dip(reachOf(x, y)),
    velocityX: (x, y) => -y * spin(x, y),
    velocityY: (x, y) => x * spin(x, y),
  });
  if (wallRadius === undefined) return model;
  const ring = (radius: number): Point[] =>
    Array.from({ length: 721 }, (_, corner) => {
      const angle = (Math.PI * (corner % 720)) / 360;
      return [radius * Math.cos(angle), radius * Math.sin(angle)];
    });
  return withWalls(model, [[...ring(1), ...ring(wallRadius).reverse()]]);
}

/** His errors at 20, 40, 80 and 160 cells, for a gas and with ghost-fluid walls. */
const VORTICES = {
  free: { wall: undefined, errors: [0.01112, 0.0038, 0.00134, 0.0005] },
  'outer-wall': { wall: RADIUS, errors: [0.01201, 0.00351, 0.00142, 0.0005] },
  'inner-wall': { wall: RADIUS / 2, errors: [0.0424, 0.0359, 0.0212, 0.0121] },
};

export const steadyVortex = defineCase({
  name: 'steady-vortex',
  title: "Deiterding's vortex, free and inside round walls",
  backend: 'cpu',
  checks: Object.fromEntries(
    Object.entries(VORTICES).map(([name, { errors }]) => [
      name,
      atLeast(orderOf(errors), '', "Order of the depth's L1 error from 20 to 160 cells, against his"),
    ]),
  ),
  async measure({ solve }) {
    const orders: Record<string, number> = {};
    for (const [name, { wall }] of Object.entries(VORTICES)) {
      const errors: number[] = [];
      for (const cells of [20, 40, 80, 160]) {
        const model = vortexModel(cells, wall);
        errors.push(sum(differences((await solve(model)).depth, model.initial.depth)) / cells ** 2);
      }
      orders[name] = orderOf(errors);
    }
    return orders;
  },
});

/** Uniform flow 1 m deep, down a channel 8 cells wide at an angle to the grid. */
export function slantedChannel(degrees: number): { model: Model; speed: number; inMiddle(cell: number): boolean } {
  const [east, north] = [Math.cos(degrees * RADIANS), Math.sin(degrees * RADIANS)];
  const [slope, manning] = [0.002, 0.03];
  const speed = Math.sqrt(slope) / manning;
  const bed = (x: number, y: number): number => -slope * (x * east + y * north);
  const rows = 2 * Math.ceil(60 * (north / east) + 10);
  const grid = { west: -600, south: -5 * rows, cellSize: 10, columns: 120, rows };
  const formulas = { grid, manning, bed, duration: 120, velocityX: () => speed * east, velocityY: () => speed * north };
  const open = formulaModel({ ...formulas, level: (x, y) => bed(x, y) + 1 });
  const at = (along: number, across: number): Point => [along * east - across * north, along * north + across * east];
  const bank = (side: number): Point[] => [
    at(-2e3, 40 * side),
    at(2e3, 40 * side),
    at(2e3, 2e3 * side),
    at(-2e3, 2e3 * side),
  ];
  // The waves from the two ends do not get this far.
  const inMiddle = (cell: number): boolean => Math.abs(centreOf(grid, cell)[0] - 200) < 60;
  return { model: withWalls(open, [bank(1), bank(-1)]), speed, inMiddle };
}

export const slantedWalls = defineCase({
  name: 'slanted-walls',
  title: "Manning's uniform flow between walls at 20° to the grid",
  checks: {
    speed: withinPercent(1, 1, '', "Mean speed over Manning's"),
    depth: errorBelow(0.01, 'm', 'Largest error of the depth'),
  },
  async measure({ solve }) {
    const { model, speed, inMiddle } = slantedChannel(20);
    const { depth, velocityX, velocityY } = await solve(model);
    const middle = (values: Float64Array): Float64Array =>
      values.filter((_, cell) => inMiddle(cell) && depth[cell] > 0);
    const speeds = velocityX.map((east, cell) => Math.hypot(east, velocityY[cell]));
    return {
      speed: mean(middle(product(speeds, depth))) / speed,
      depth: largest(middle(depth).map((water) => water - 1)),
    };
  },
});

/** A piston makes a simple wave, whose celerity is c₀ + U / 2 (Stoker 1957, chapter 10). */
export const wavemaker = defineCase({
  name: 'wavemaker',
  title: 'A piston makes a long wave',
  checks: { crest: withinPercent(1, 1, '', "The crest's height over that of the simple wave") },
  async measure({ solve }) {
    const [grid, travel, period] = [strip(0, 100, 400), 0.1, 10];
    const paddle = Array.from({ length: 101 }, (_, point) => {
      return [(point * period) / 100, (travel / 2) * (1 - Math.cos((Math.PI * point) / 100))] as const;
    });
    const formulas = { grid, duration: 20, gaugeInterval: 0.05, gauges: [gaugeAt(grid, 30)] };
    const [readings] = (await solve(formulaModel({ ...formulas, level: () => 1, edges: { west: { paddle } } }))).gauges;
    const exact = (Math.sqrt(GRAVITY) + (travel * Math.PI) / period / 4) ** 2 / GRAVITY - 1;
    return { crest: (Math.max(...readings.map(({ depth }) => depth)) - 1) / exact };
  },
});
