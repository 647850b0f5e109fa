// Okada's uplift, summed over subfaults that each slip evenly during their rise time.
import type { Extent } from '../../../src-common/api/views.ts';
import { extentOfGrid, pointOnGrid } from '../../../src-common/geometry-grid.ts';
import type { GroundMotion } from '../../../src-common/ground-motion.ts';
import { liftAt, type Lattice } from '../../../src-common/lift-at.ts';
import type { Grid } from '../../../src-common/model.ts';
import { cellLength, RADIANS } from '../../../src-common/sphere.ts';
import { momentMagnitude, okadaUplift } from '../../../src-solver/earthquake/okada.ts';
import { slippedShare } from '../../../src-solver/earthquake/seafloor-history.ts';
import { boundsOfAll, latticeOver, nodeAt, nodesOf, partsOnGrid, strideWithin, widened } from './lattices.ts';
import { sampleSmooth, type SmoothField } from './smooth-field.ts';
import type { LaidMotion, MotionSite } from './source.ts';
import { inFrameOf, outlineOf, type Subfault } from './subfault.ts';

const MOST_TIMES = 48;
const DETAIL = { run: { nodes: 500_000, clearance: 2 }, draft: { nodes: 20_000, clearance: 1 } };
/** The uplift is smooth over the depth of the top edge, and this many nodes to that depth draw it to a few thousandths. */
const NODES_TO_DEPTH = 8;
/** The fine lattice reaches this many coarse spacings beyond the faults. */
const MARGIN = 10;
/** s. What slips at once while other parts wait takes this long. */
const INSTANT = 1e-3;

/** Where any subfault starts or stops; or even steps, if those are too many. */
function timesOf(subfaults: readonly Subfault[]): number[] {
  const all = subfaults.flatMap(({ start, riseTime }) => [start, start + riseTime]);
  const times = [...new Set(all)].sort((one, other) => one - other);
  if (times.length <= MOST_TIMES) return times;
  const [first, last] = [times[0], times.at(-1)!];
  return Array.from({ length: MOST_TIMES }, (_, step) => last - (last - first) * (1 - step / (MOST_TIMES - 1)));
}

function fieldOf(grid: Grid, subfault: Subfault, poisson: number, clearance: number): SmoothField {
  const [inFrame, uplift] = [inFrameOf(grid, subfault), okadaUplift(subfault, poisson)];
  const { depth, length, width, dip } = subfault;
  const reach = width * Math.cos(dip * RADIANS);
  return {
    clearance,
    valueAt: (point) => uplift(...inFrame(point)),
    distanceAt(point) {
      const [along, across] = inFrame(point);
      return Math.hypot(Math.max(0, Math.abs(along) - length / 2), Math.max(0, -across, across - reach), depth);
    },
  };
}

function sumOn(
  grid: Grid,
  lattice: Lattice,
  subfaults: Subfault[],
  fields: SmoothField[],
  times: number[],
): GroundMotion {
  const own = new Float64Array(nodesOf(lattice));
  // At first, what each time adds to the one before.
  const lifts = times.map(() => new Float32Array(own.length));
  const add = (to: Float32Array, share: number, values: ArrayLike<number>): void => {
    if (share > 0) for (let node = 0; node < to.length; node++) to[node] += share * values[node];
  };
  for (const [each, subfault] of subfaults.entries()) {
    sampleSmooth(grid, lattice, fields[each], own);
    const shares = times.map((time) => slippedShare(time - subfault.start, subfault.riseTime));
    shares.forEach((share, index) => add(lifts[index], share - (shares[index - 1] ?? 0), own));
  }
  lifts.slice(1).forEach((lift, index) => add(lift, 1, lifts[index]));
  return { ...lattice, times, lifts };
}

function subtract(fine: GroundMotion, coarse: GroundMotion): void {
  for (let node = 0; node < nodesOf(fine); node++) {
    const [x, y] = nodeAt(fine, node);
    for (let time = 0; time < fine.times.length; time++) {
      fine.lifts[time][node] -= liftAt(coarse, coarse.lifts[time], x, y);
    }
  }
}

/**
 * One lattice over the whole grid, so that no uplift is cut off. Where that is too coarse, a finer one near the faults
 * holds what it misses. Their nodes coincide.
 */
function latticesFor(grid: Grid, subfaults: Subfault[], faults: Extent, nodes: number): Lattice[] {
  const whole = extentOfGrid(grid);
  const shallowest = subfaults.reduce((least, { depth }) => Math.min(least, depth), Infinity);
  const wanted = Math.min(shallowest / NODES_TO_DEPTH / cellLength(grid), Math.max(grid.columns, grid.rows) / 64);
  const strideOver = (extent: Extent, most: number): number =>
    strideWithin(most, wanted, (stride) => latticeOver(grid, extent, stride));
  const [single, leastCoarse] = [strideOver(whole, nodes), strideOver(whole, nodes / 4)];
  const near = partsOnGrid(grid, widened(faults, MARGIN * leastCoarse * grid.cellSize));
  const fine = Math.max(...near.map((part) => strideOver(part, (0.75 * nodes) / near.length)));
  if (near.length === 0 || fine >= single) return [latticeOver(grid, whole, single)];
  const coarse = fine * Math.ceil(leastCoarse / fine);
  return [latticeOver(grid, whole, coarse), ...near.map((part) => latticeOver(grid, part, fine))];
}

export function layRupture(given: Subfault[], poisson: number, { grid, values, isDraft }: MotionSite): LaidMotion {
  const isSudden = given.every(({ start, riseTime }) => start === given[0].start && riseTime === 0);
  const subfaults = given.map((subfault) => ({
    ...subfault,
    at: pointOnGrid(grid, subfault.at),
    riseTime: subfault.riseTime || (isSudden ? 0 : INSTANT),
  }));
  const slipping = subfaults.filter(({ slip }) => slip !== 0);
  const outlines = subfaults.map((subfault) => outlineOf(grid, subfault));
  const times = timesOf(slipping).slice(isDraft ? -1 : 0);
  const detail = DETAIL[isDraft ? 'draft' : 'run'];
  const nodes = Math.min(detail.nodes, values / times.length);
  const fields = slipping.map((subfault) => fieldOf(grid, subfault, poisson, detail.clearance));
  const parts = latticesFor(grid, slipping, boundsOfAll(outlines.flat()), nodes).map((lattice) =>
    sumOn(grid, lattice, slipping, fields, times),
  );
  for (const fine of parts.slice(1)) subtract(fine, parts[0]);
  return { parts, outlines, end: times.at(-1)!, magnitude: momentMagnitude(slipping) };
}
