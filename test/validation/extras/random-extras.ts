import fc from 'fast-check';
import { cellArea } from '../../../src-common/sphere.ts';
import { withTracer } from '../../../src-main/verify/cases/tracer.ts';
import { withWalls } from '../../../src-main/verify/cases/walls.ts';
import { sum } from '../../../src-main/verify/measures.ts';
import { cutAreas } from '../../../src-solver/mesh/cut-records.ts';
import { between } from '../../solver/support.ts';
import { forRandomRecipes } from '../random-model.ts';
import { MESH_RECIPE, onRandomMesh } from '../refinement/random-mesh.ts';

const corner = fc.tuple(between(-0.1, 1.1), between(-0.1, 1.1));

const extras = {
  ...MESH_RECIPE,
  // Multiples of the coarsest cell, as periodic edges need, but not of a tile.
  columns: fc.constantFrom(20, 36, 48, 68, 100),
  rows: fc.constantFrom(12, 32, 44, 76),
  levels: fc.constantFrom(1, 2, 3, 3),
  update: fc.constantFrom('split', 'unsplit'),
  shape: fc.constantFrom('plane', 'sphere', 'walls'),
  periodic: fc.constantFrom([], [], ['west', 'east'], ['west', 'east', 'south', 'north']),
  south: fc.constantFrom(-80, -30, 15),
  triangles: fc.array(fc.tuple(corner, corner, corner), { minLength: 1, maxLength: 2 }),
  turning: fc.constantFrom(0, 0, 0.01),
};

const RUNS = { reference: 4, cpu: 24, gpu: 1 };

export const forRandomExtras = (backend, property, runs = RUNS[backend]) =>
  forRandomRecipes(backend, property, runs, extras);

/** Puts a random model on a small planet or among slanted walls, with the recipe's edges, update and mesh. */
export function withExtras(plain, recipe) {
  const { shape, periodic, update, south, triangles, turning, cellSize, columns, rows } = recipe;
  const sides = shape === 'sphere' ? periodic.slice(0, 2) : periodic;
  const edges = { ...plain.edges, ...Object.fromEntries(sides.map((side) => [side, 'periodic'])) };
  let model = { ...plain, edges, coriolis: turning / cellSize, numerics: { ...plain.numerics, update } };
  if (shape === 'sphere') {
    const degrees = 65 / rows;
    model.grid = { west: 170, south, columns, rows, cellSize: degrees, radius: (cellSize * 180) / Math.PI / degrees };
  }
  if (shape === 'walls') {
    const inMetres = ([x, y]) => [x * columns * cellSize, y * rows * cellSize];
    model = withWalls(
      model,
      triangles.map((corners) => corners.map(inMetres)),
    );
  }
  return recipe.levels > 1 ? onRandomMesh(model, recipe) : model;
}

/** Stripes of two concentrations. */
export const striped = (model, low, high, rest = {}) =>
  withTracer(model, (x, y) => (Math.sin((x + 0.6 * y) / model.grid.cellSize / 3) > 0 ? high : low), rest);

/** Summed here, so that it does not rest on the solver's own account. */
export function integralOf(model, values) {
  const { grid } = model;
  const cut = model.cutCells && cutAreas(model, model.cutCells, []);
  return sum(
    values.map((value, cell) => value * (cut?.get(cell) ?? 1) * cellArea(grid, Math.floor(cell / grid.columns))),
  );
}

export function tracerError({ initial, added, removed, decayed, final }) {
  return Math.abs(final + removed + decayed - initial - added) / (initial + added);
}

/** A random hollow that sinks while a mound rises, on a lattice that is not the grid's. */
export function heaving({ grid, duration }, height) {
  const [columns, rows] = [9, 7];
  const [spacingX, spacingY] = [(grid.columns * grid.cellSize) / 11, (grid.rows * grid.cellSize) / 5];
  const lift = (phase) => Float32Array.from({ length: columns * rows }, (_, node) => height * Math.sin(node + phase));
  const place = { west: grid.west + 0.7 * spacingX, south: grid.south - 0.3 * spacingY, spacingX, spacingY };
  return {
    ...place,
    columns,
    rows,
    times: [0.1, 0.3, 0.6].map((share) => share * duration),
    lifts: [0, 1, 3].map(lift),
  };
}
