import type { Dispersion } from '../../src-common/dispersion.ts';
import type { Model } from '../../src-common/model.ts';
import type { Lattice } from './lattice.ts';

/** The water that the waves ride on. */
export interface StillWater {
  /** For each node, m. −∞ where it starts dry. */
  levels: Float64Array;
  /** m. */
  deepest: number;
  shoreDepth: number;
}

/** As BoussClaw's 0.1 m is of its flume's 1 m. */
const SHORE_SHARE = 0.1;

/** The wet nodes that are joined to the first, with no barrier standing between. They are marked in `reached`. */
function bodyOf(first: number, { axes }: Lattice, surface: Float64Array, reached: Uint8Array): number[] {
  const body = [first];
  reached[first] = 1;
  const step = (from: number, to: number, crest = -Infinity): void => {
    if (reached[to] || !(Math.min(surface[from], surface[to]) > crest)) return;
    reached[to] = 1;
    body.push(to);
  };
  for (const node of body) {
    for (const { before, after, crests } of axes) {
      step(node, before[node], crests.get(before[node]));
      step(node, after[node], crests.get(node));
    }
  }
  return body;
}

export function stillWaterOf({ bed, initial }: Model, dispersion: Dispersion, lattice: Lattice): StillWater {
  const { cells, count, cellSize } = lattice;
  const levels = lattice.newField().fill(-Infinity);
  cells.forEach((cell, node) => {
    if (initial.depth[cell] > 0) levels[node] = dispersion.stillLevel ?? bed[cell] + initial.depth[cell];
  });
  const reached = new Uint8Array(count + 1);
  for (let node = 0; node < count && dispersion.stillLevel === undefined; node++) {
    if (reached[node] || levels[node] === -Infinity) continue;
    const body = bodyOf(node, lattice, levels, reached);
    const median = Float64Array.from(body, (each) => levels[each]).sort()[(body.length - 1) >> 1];
    for (const each of body) levels[each] = median;
  }
  const deepest = cells.reduce((most, cell, node) => Math.max(most, levels[node] - bed[cell]), 0);
  // In water shallower than a cell is wide, the grid disperses a wave about as much as nature does.
  return { levels, deepest, shoreDepth: dispersion.shoreDepth ?? Math.min(SHORE_SHARE * deepest, cellSize) };
}
