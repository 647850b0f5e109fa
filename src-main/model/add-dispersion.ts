import type { Dispersion } from '../../src-common/dispersion.ts';
import { fieldError } from '../../src-common/input-error.ts';
import type { Model } from '../../src-common/model.ts';
import { Lattice } from '../../src-solver/dispersion/lattice.ts';
import { refuseUnsupported } from '../../src-solver/dispersion/limits.ts';
import { stillWaterOf } from '../../src-solver/dispersion/still-water.ts';
import { Network } from '../../src-solver/structures/network.ts';
import type { Addition } from './addition.ts';

/** Water is astray if it starts further from its still level than this share of its depth. */
const ASTRAY_DEPTH = 0.5;
/** More of it than this share is not a wave. */
const ASTRAY_CELLS = 0.2;

const metres = (value: number): string => `${Number(value.toPrecision(3))} m`;

/** Throws if dispersion would act nowhere. */
function doubtsAbout(model: Model, dispersion: Dispersion): string[] {
  const { bed, initial, grid } = model;
  const lattice = new Lattice(model, new Network(model));
  const { levels, deepest, shoreDepth } = stillWaterOf(model, dispersion, lattice);
  if (lattice.count === 0) {
    throw fieldError('dispersion', 'acts only on water that is there at the start. Add "water", or turn it off.');
  }
  if (deepest === 0) {
    throw fieldError('dispersion.stillLevel', 'is below the bed of all the water. Give a height, not a depth.');
  }
  if (shoreDepth >= deepest) {
    throw fieldError('dispersion.shoreDepth', `leaves no dispersion: the water is ${metres(deepest)} deep. Lower it.`);
  }
  let [wet, astray] = [0, 0];
  lattice.cells.forEach((cell, node) => {
    const depth = initial.depth[cell];
    if (depth <= shoreDepth) return;
    wet++;
    if (Math.abs(bed[cell] + depth - levels[node]) > ASTRAY_DEPTH * depth) astray++;
  });
  const doubts: string[] = [];
  if (astray > ASTRAY_CELLS * wet) {
    doubts.push(
      `dispersion is for waves on level water, but ${Math.round((100 * astray) / wet)}% of the water starts far from ` +
        'its still level. Check the stillLevel, or turn it off.',
    );
  }
  if (grid.cellSize > deepest) {
    doubts.push(
      `dispersion is poorly resolved: the water is ${metres(deepest)} deep at most, and the cells are wider. ` +
        `Use cells of ${metres(deepest / 2)} or less, or turn it off.`,
    );
  }
  return doubts;
}

export const addDispersion: Addition = (model, { build }) => {
  const { dispersion } = build.loaded.project;
  if (!dispersion) return {};
  refuseUnsupported(model, build.memoryLimit);
  build.warnings.push(...doubtsAbout(model, dispersion));
  return { dispersion };
};
