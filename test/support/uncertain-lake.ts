import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { simulate } from '../../src-solver/simulate.ts';
import { gridText } from '../main/services/support.ts';

/** The rows of cells lie at 10, 10.5, 11 m and so on, from the south. */
export const hillside = () => gridText(20, 20, 10, (_, y) => 9.75 + y / 20);

/**
 * A still lake whose level is uniform from 12 to 16 m. A Latin hypercube of eight members puts one in each half metre, so
 * the answer is known whatever the seed: ground at 14 m floods in exactly four.
 */
// prettier-ignore
export const uncertainLake = () => ({
  format: 1,
  terrain: [{ file: 'ground.asc' }],
  dams: [{ name: 'Main', line: [[100, -10], [100, 210]], crest: 20, reservoir: { at: [50, 5], level: 14 } }],
  gauges: [{ name: '=Shore <b>', at: [15, 5] }],
  duration: 4,
  ensemble: { reservoirLevel: { value: [12, 16] }, roughness: { factor: [0.5, 1.5] } },
});

/** Of each row of cells behind the dam, from the south. */
export const CHANCES = Array.from({ length: 20 }, (_, row) => Math.max(0, Math.min(8, 12 - row)) / 8);

export function writeLake(home: string, changes = {}) {
  mkdirSync(home, { recursive: true });
  writeFileSync(join(home, 'ground.asc'), hillside());
  writeFileSync(join(home, 'lake.freshet'), JSON.stringify({ ...uncertainLake(), ...changes }));
  return join(home, 'lake.freshet');
}

/** The solver, but for the member with the highest lake. */
export const failingWhenFull: typeof simulate = (model, options) =>
  simulate(model, {
    ...options,
    onProgress(progress) {
      if (model.initial.depth[0] > 5.5) throw new Error('The solver gave up.');
      return options.onProgress?.(progress);
    },
  });
