// What the elastic model adds to Okada's ramp. Under the middle of a long fault, their sum is the elastic model alone.
import { pointOnGrid } from '../../../src-common/geometry-grid.ts';
import type { GroundMotion } from '../../../src-common/ground-motion.ts';
import { fieldError } from '../../../src-common/input-error.ts';
import type { MotionOf } from '../../../src-common/project/ground.ts';
import { valueAt, type Series } from '../../../src-common/series.ts';
import { cellLength, RADIANS } from '../../../src-common/sphere.ts';
import { shearSpeed, type Rock } from '../../../src-solver/earthquake/elastic-waves.ts';
import { planeStrainUplift } from '../../../src-solver/earthquake/okada.ts';
import { seafloorHistory, slippedShare } from '../../../src-solver/earthquake/seafloor-history.ts';
import { smoothStep } from '../../example/noise.ts';
import { boundsOfAll, latticeOver, nodeAt, nodesOf, partsOnGrid, strideWithin } from './lattices.ts';
import type { MotionSite } from './source.ts';
import { inFrameOf, outlineOf, type Subfault } from './subfault.ts';

/** Beyond these the fitted grid is too skewed, and the stress at the top edge creeps up to the surface. */
const STEEPEST = 35;
const WIDTHS_TO_DEPTH = 5;
const LEAST_ASPECT = 2;
/** Of the rise time, in the times that a shear wave takes to cross the fault. A slower slip sends out no waves to speak of. */
const SLOWEST = 10;
/** The finest cells, over the width and over the top's depth. */
const CELLS = { width: 96, depth: 32 };
const TIMES = 96;
/** The waves are followed this many times the larger of the width and the bottom's depth beyond the fault. */
const REACH = 2;
/** They fade out from this share of that reach, and of the time, on. */
const FADE = 0.7;

export function checkElastic(rectangles: Subfault[], fault: MotionOf<'fault'>): void {
  const [{ rake, dip, depth, width, length, riseTime }] = rectangles;
  const longestRise = (SLOWEST * width) / shearSpeed(fault);
  const needs: [boolean, string][] = [
    [rectangles.length === 1, 'a straight fault, with two points'],
    [Math.abs(Math.cos(rake * RADIANS)) < 1e-9, 'pure dip slip, with a rake of 90 or -90'],
    [length >= LEAST_ASPECT * width, `a fault at least ${LEAST_ASPECT} times as long as it is wide`],
    [dip <= STEEPEST, `a dip of ${STEEPEST}° or less`],
    [depth >= width / WIDTHS_TO_DEPTH, `a top edge at least ${Math.ceil(width / WIDTHS_TO_DEPTH)} m deep`],
    [fault.ruptureSpeed === undefined, 'the whole fault to slip at once, with no rupture speed'],
    [riseTime <= longestRise, `a rise time of ${Math.floor(longestRise)} s or less`],
  ];
  const unmet = needs.filter(([isMet]) => !isMet).map(([, need]) => need);
  if (unmet.length === 0) return;
  throw fieldError(
    'model',
    `the elastic model, in plane strain, needs ${unmet.join('; ')}. Change that, or use "okada".`,
  );
}

/** At each time, the elastic surface less Okada's ramp, by the distance down the dip. */
function profilesOf(fault: Subfault, rock: Rock, reach: number, times: number[]): Series[] {
  const slip = fault.slip * Math.sin(fault.rake * RADIANS);
  const cells = Math.max(CELLS.width, (CELLS.depth * fault.width) / fault.depth);
  const { places, uplifts } = seafloorHistory({ ...fault, slip }, rock, { cells, reach, times });
  const lasting = places.map(planeStrainUplift(fault));
  return times.map((time, index) => {
    const done = time > 0 ? slippedShare(time, fault.riseTime) : Number(fault.riseTime === 0);
    const fade = smoothStep(1, FADE, time / times.at(-1)!);
    return Array.from(places, (place, at) => [place, fade * (uplifts[index][at] - done * lasting[at])] as const);
  });
}

export function seismicWaves(given: Subfault, rock: Rock, site: MotionSite): { parts: GroundMotion[]; end: number } {
  const { grid } = site;
  const fault = { ...given, at: pointOnGrid(grid, given.at) };
  const { depth, width, length, dip, start, riseTime } = fault;
  const [drop, breadth] = [Math.sin, Math.cos].map((part) => width * part(dip * RADIANS));
  const reach = REACH * Math.max(width, depth + drop);
  // By the time of the fade, the Rayleigh wave from the far edge has left.
  const lasts = (riseTime + (reach + width + depth) / (0.9 * shearSpeed(rock))) / FADE;
  const extents = partsOnGrid(grid, boundsOfAll(outlineOf(grid, fault, reach)));
  if (site.isDraft || extents.length === 0) return { parts: [], end: start + lasts };

  const even = Array.from({ length: TIMES }, (_, step) => (lasts * step) / (TIMES - 1));
  const times = [...new Set([...even, riseTime])].sort((one, other) => one - other);
  const profiles = profilesOf(fault, rock, reach, times);
  const inFrame = inFrameOf(grid, fault);
  /** Goes from -1 to 1 past an end of the fault, over about the depth of its middle. */
  const past = (distance: number): number => distance / Math.hypot(distance, depth + drop / 2);
  const parts = extents.map((extent) => {
    const nodes = site.values / times.length / extents.length;
    const stride = strideWithin(nodes, width / CELLS.width / cellLength(grid), (each) =>
      latticeOver(grid, extent, each),
    );
    const lattice = latticeOver(grid, extent, stride);
    const lifts = times.map(() => new Float32Array(nodesOf(lattice)));
    for (let node = 0; node < nodesOf(lattice); node++) {
      const [along, across] = inFrame(nodeAt(lattice, node));
      const beyond = Math.max(-across, across - breadth, Math.abs(along) - length / 2);
      const share = (smoothStep(1, FADE, beyond / reach) * (past(along + length / 2) - past(along - length / 2))) / 2;
      if (share > 0) profiles.forEach((profile, index) => (lifts[index][node] = share * valueAt(profile, across)));
    }
    return { ...lattice, times: times.map((time) => start + time), lifts };
  });
  return { parts, end: start + lasts };
}
