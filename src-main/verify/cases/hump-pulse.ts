/** A pulse crosses a hump in still water of level 1, with g = 1 (LeVeque 1998, the quasi-steady algorithm). */
import type { Grid } from '../../../src-common/model.ts';
import { formulaModel, sample, strip } from '../formula-model.ts';
import { averageOnto, largest, misplacement } from '../measures.ts';
import { ROUND_OFF, defineCase, errorBelow } from '../verify-case.ts';

const DURATION = 0.7;
const SMALL = 0.001;
const LARGE = 0.2;
const grid = strip(0, 1, 160);
const fineGrid = strip(0, 1, 640);

const bed = (x: number): number => (Math.abs(x - 0.5) < 0.1 ? 0.25 * (Math.cos((Math.PI * (x - 0.5)) / 0.1) + 1) : 0);
const pulse = (x: number): number => (x > 0.1 && x < 0.2 ? 1 : 0);

/**
 * Linear long waves on 0 < x < 1 with g = 1, released from rest. The bed is cut into terraces that a wave crosses in
 * equal times; there the waves are exact, and each step reflects and transmits them.
 */
export function linearWave(
  depthAt: (x: number) => number,
  riseAt: (x: number) => number,
  time: number,
): (x: number) => number {
  const steps = 2000;
  const crossing = time / steps;
  const starts: number[] = [];
  const speeds: number[] = [];
  for (let x = 0; x < 1; x += crossing * speeds[speeds.length - 1]) {
    starts.push(x);
    speeds.push(Math.sqrt(depthAt(x + (crossing * Math.sqrt(depthAt(x))) / 2)));
  }
  let eastward = Float64Array.from(starts, (x, terrace) => riseAt(x + (crossing * speeds[terrace]) / 2) / 2);
  let westward = eastward.slice();
  for (let step = 0; step < steps; step++) {
    const nextEastward = new Float64Array(starts.length);
    const nextWestward = new Float64Array(starts.length);
    for (let east = 1; east < starts.length; east++) {
      const west = east - 1;
      const rise =
        (2 * (speeds[west] * eastward[west] + speeds[east] * westward[east])) / (speeds[west] + speeds[east]);
      nextEastward[east] = rise - westward[east];
      nextWestward[west] = rise - eastward[west];
    }
    [eastward, westward] = [nextEastward, nextWestward];
  }
  return (x) => {
    const terrace = starts.filter((start) => start <= x).length - 1;
    return eastward[terrace] + westward[terrace];
  };
}

export const humpPulse = defineCase({
  name: 'hump-pulse',
  title: 'Still water, a small pulse and a large pulse over a hump',
  checks: {
    rest: errorBelow(ROUND_OFF, 'm', 'Largest change of level without a pulse'),
    // A linear front does not sharpen itself. After 125 steps first order has smeared it by 3 cells; allow half that.
    small: errorBelow(1.5, 'cells', 'Misplacement of a 1 mm pulse, against linear theory'),
    large: errorBelow(1, 'cells', 'Misplacement of a 0.2 m pulse, against a grid four times finer'),
  },
  async measure({ solve }) {
    const finalRise = async (on: Grid, height: number): Promise<Float64Array> => {
      const model = formulaModel({
        grid: on,
        duration: DURATION,
        bed,
        level: (x) => 1 + height * pulse(x),
        edges: { west: 'open', east: 'open' },
        numerics: { gravity: 1 },
      });
      return (await solve(model)).depth.map((depth, cell) => depth + model.bed[cell] - 1);
    };
    const theory = linearWave(
      (x) => 1 - bed(x),
      (x) => SMALL * pulse(x),
      DURATION,
    );
    return {
      rest: largest(await finalRise(grid, 0)),
      small: misplacement(await finalRise(grid, SMALL), averageOnto(grid, fineGrid, sample(fineGrid, theory))),
      large: misplacement(await finalRise(grid, LARGE), averageOnto(grid, fineGrid, await finalRise(fineGrid, LARGE))),
    };
  },
});
