import fc from 'fast-check';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { createNoise2D } from 'simplex-noise';
import { LIMITERS } from '../../src-common/model.ts';
import { formulaModel } from '../../src-main/verify/formula-model.ts';

/** A landscape, described apart from the mesh and the numerics that solve it. Its lake stands at `altitude`. */
const landscape = {
  seed: fc.nat(),
  columns: fc.integer({ min: 17, max: 53 }),
  rows: fc.integer({ min: 9, max: 41 }),
  cellSize: fc.constantFrom(0.5, 5, 30),
  altitude: fc.constantFrom(0, 4000),
  manning: fc.constantFrom(0, 0.03),
};

/** How it is solved. Every property holds for every choice. */
const method = { limiter: fc.constantFrom(...LIMITERS) };

const RUNS = { reference: 12, cpu: 24, gpu: 2 };

export const OPEN_AND_LEVEL = (altitude) => ({
  west: 'open',
  east: { level: [[0, altitude]] },
  south: 'wall',
  north: 'open',
});

/** Checks a property on seeded random recipes. A failure prints the recipe, which rebuilds the model. */
export function forRandomRecipes(backend, property, runs = RUNS[backend], more = {}) {
  const recipes = fc.noBias(fc.record({ ...landscape, ...method, ...more }));
  return fc.assert(fc.asyncProperty(recipes, property), { seed: 1959, numRuns: runs, endOnFailure: true });
}

/** Hills that rise out of the lake, cliffs of 6 m, cell-sized roughness and holes of nodata. Places are in cells. */
function randomBed(random) {
  const [hills, cliffs, holes] = [0, 1, 2].map(() => createNoise2D(random));
  return (column, row) => {
    if (holes(column / 7, row / 7) > 0.75 || random() < 0.01) return NaN;
    const cliff = cliffs(column / 13, row / 13);
    return 3 * hills(column / 11, row / 11) + (Math.abs(cliff) > 0.6 ? 6 * Math.sign(cliff) : 0) + 0.4 * random() - 0.7;
  };
}

function build(recipe, waterOf) {
  const { seed, columns, rows, cellSize, altitude, manning, limiter } = recipe;
  const generator = xoroshiro128plus(seed);
  const random = () => uniformFloat64(generator);
  const inCells = (field) => field && ((x, y) => field(x / cellSize, y / cellSize));
  const bed = inCells(randomBed(random));
  const { rise, velocityX, velocityY } = waterOf(random);
  // Heights are multiples of 2⁻³⁰ m, so that adding the altitude leaves the problem exactly the same.
  const lifted = (field) => (x, y) => altitude + Math.round(field(x, y) * 2 ** 30) / 2 ** 30;
  // About a hundred steps.
  const duration = 8 * cellSize;
  return formulaModel({
    grid: { west: 0, south: 0, cellSize, columns, rows },
    duration,
    frameInterval: duration / 8,
    manning,
    bed: lifted(bed),
    level: lifted(inCells(rise)),
    velocityX: inCells(velocityX),
    velocityY: inCells(velocityY),
    numerics: { limiter },
  });
}

export function stillLake(recipe) {
  return build(recipe, () => ({ rise: () => 0 }));
}

/** A moving column of water, 5 m above the lake, collapses over land and lower pools. */
export function flood(recipe) {
  return build(recipe, (random) => {
    const [centreX, centreY] = [random() * recipe.columns, random() * recipe.rows];
    const [east, north] = [6 * random() - 3, 6 * random() - 3];
    const inColumn = (inside, outside) => (x, y) => (Math.hypot(x - centreX, y - centreY) < 8 ? inside : outside);
    return { rise: inColumn(5, -1.5), velocityX: inColumn(east, 0), velocityY: inColumn(north, 0) };
  });
}
