/**
 * A column of water collapses over a rippled bed. It has no exact solution: the levels are those that the independent
 * solver SWALS (Geoscience Australia) computes on 1024 × 1024 cells.
 */
import type { Model } from '../../../src-common/model.ts';
import { formulaModel, gaugeAt, square, type Field } from '../formula-model.ts';
import { defineCase } from '../verify-case.ts';
import type { Check } from '../verify-case.ts';

/** The column's radius and level, and the lake's level, in metres. */
export const RADIAL = { radius: 200, column: 10, lake: 2, manning: 0.025 };

const WAVENUMBER = (2 * Math.PI) / 200;

export const rippledBed: Field = (x, y) => 0.5 * Math.sin(WAVENUMBER * x) * Math.cos(WAVENUMBER * y);

export function radialModel(cells: number): Model {
  const grid = square(-1000, 1000, cells);
  return formulaModel({
    grid,
    duration: 40,
    manning: RADIAL.manning,
    bed: rippledBed,
    level: (x, y) => (Math.hypot(x, y) < RADIAL.radius ? RADIAL.column : RADIAL.lake),
    gauges: [gaugeAt(grid, 300, 0)],
    gaugeInterval: 20,
  });
}

/** 1% of the column's height, since this grid is four times coarser than that of SWALS. */
function peerLevel(expected: number, description: string): Check {
  return { description, unit: 'm', expected, tolerance: 0.08 };
}

export const radial = defineCase({
  name: 'radial',
  title: 'Radial dam break, against another solver',
  checks: {
    'level-20s': peerLevel(3.98, 'Level at (300, 0) after 20 s'),
    'level-40s': peerLevel(3.1, 'Level at (300, 0) after 40 s'),
  },
  async measure({ solve }) {
    const [readings] = (await solve(radialModel(256))).gauges;
    return { 'level-20s': readings[1].level, 'level-40s': readings[2].level };
  },
});
