/**
 * A made-up study: a dam 24 m high fails, and the flood runs 10 km down a winding, dry valley into a lake of about
 * 190 km² and 60 m deep, with a ragged shore. Places are in metres; the lake stands at 0.
 */
import type { Grid, Model } from '../../src-common/model.ts';
import { fractalNoise } from '../example/noise.ts';
import { formulaModel, gaugeAt } from '../verify/formula-model.ts';
import type { Field } from '../verify/formula-model.ts';

const DAM = 4000;
const MOUTH = 14_000;
const SLOPE = 0.006;
const LAKE = { x: 23_800, y: 7000, halfLength: 10_000, halfWidth: 6000, depth: 60 };
const MANNING = 0.04;

const bumps = fractalNoise(1, 500, 3);
const bays = fractalNoise(2, 4000, 3);

const thalweg = (x: number): number => LAKE.y + 350 * Math.sin(x / 900) + 120 * Math.sin(x / 370);
const reservoir: Field = (x) => (x < DAM ? SLOPE * MOUTH : -Infinity);

function valley(x: number, y: number): number {
  const side = 1 - Math.exp(-(((y - thalweg(x)) / 550) ** 2));
  return Math.max(SLOPE * (MOUTH - x), -5) + 120 * side + (1 + 20 * side) * bumps(x, y);
}

function valleyAndLake(x: number, y: number): number {
  const out = Math.hypot((x - LAKE.x) / LAKE.halfLength, (y - LAKE.y) / LAKE.halfWidth) + 0.04 * bays(x, y);
  const basin = (out < 1 ? LAKE.depth * (out ** 5 - 1) : 5 * LAKE.depth * (out - 1)) + bumps(x, y);
  return x < LAKE.x ? Math.min(basin, valley(x, y)) : basin;
}

function gridOf(south: number, width: number, height: number, cellSize: number): Grid {
  return { west: 0, south, cellSize, columns: Math.round(width / cellSize), rows: Math.round(height / cellSize) };
}

export function longReachModel(cellSize: number): Model {
  const grid = gridOf(0, 35_000, 14_000, cellSize);
  return formulaModel({
    grid,
    duration: 3000,
    manning: MANNING,
    bed: valleyAndLake,
    level: (x, y) => Math.max(reservoir(x, y), 0),
    gauges: [2, 5, 8, 10].map((km) => ({
      ...gaugeAt(grid, DAM + 1000 * km, thalweg(DAM + 1000 * km)),
      name: `${km} km`,
    })),
    gaugeInterval: 10,
  });
}

/** The flood before it reaches the lake. The terrain goes on to the north and the east, to `times` the area. */
export function dryValleyModel(cellSize: number, times: number): Model {
  const grid = gridOf(LAKE.y - 1500, MOUTH * Math.sqrt(times), 3000 * Math.sqrt(times), cellSize);
  return formulaModel({ grid, duration: 1200, manning: MANNING, bed: valley, level: reservoir });
}
