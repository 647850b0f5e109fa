/** A solitary wave that does not break, on a plane beach (Synolakis 1987). */
import { z } from 'zod';
import { initialWater } from '../../model/initial-water.ts';
import { formulaModel, GRAVITY, strip } from '../formula-model.ts';
import { mean } from '../measures.ts';
import { defineCase, withinPercent } from '../verify-case.ts';
import { casePath, numberCell, readTable } from './case-files.ts';

const FOLDER = 'solitary-beach';
/** The depth is in metres, and other lengths are in depths. */
const [DEPTH, HEIGHT, BEACH] = [0.3, 0.0185, 19.85];

export const solitaryBeach = defineCase({
  name: 'solitary-beach',
  title: 'A solitary wave runs up a beach, in a laboratory',
  dataFolder: FOLDER,
  checks: { 'run-up': withinPercent(10, 1, '', 'Highest ground reached, as a share of that measured') },
  async measure({ solve, casesFolder }) {
    const row = z.object({ H_over_d: numberCell, R_over_d: numberCell });
    const trials = await readTable(casePath(casesFolder, FOLDER, 'runup_observed.csv'), row);
    const alike = trials.filter(({ H_over_d }) => Math.abs(H_over_d - HEIGHT) < 0.001);
    const crest = BEACH + Math.acosh(Math.sqrt(20)) / Math.sqrt(0.75 * HEIGHT);
    const model = formulaModel({
      grid: strip(-4 * DEPTH, 96 * DEPTH, 2000),
      duration: 70 * Math.sqrt(DEPTH / GRAVITY),
      // The case prescribes none. This is the n that SWALS uses for it.
      manning: 0.005,
      bed: (x) => -Math.min(x / BEACH, DEPTH),
      edges: { east: 'open' },
      numerics: { wetDepth: 1e-4 },
    });
    const solitaryWave = {
      height: HEIGHT * DEPTH,
      at: [crest * DEPTH, model.grid.cellSize / 2] as [number, number],
      heading: 270,
    };
    model.initial = initialWater(model, [{ level: 0, solitaryWave }], [], []);
    const { maxDepth } = (await solve(model)).outcome.maps;
    const runUp = Math.max(...model.bed.filter((_, cell) => maxDepth[cell] > 0));
    return { 'run-up': runUp / DEPTH / mean(alike.map(({ R_over_d }) => R_over_d)) };
  },
});
