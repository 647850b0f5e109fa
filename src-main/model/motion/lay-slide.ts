// A mass of fixed shape moves along a path. It is part of the terrain at first, and so leaves a hollow where it lay.
import { cellAt, shapesOnGrid } from '../../../src-common/geometry-grid.ts';
import { between, type Point } from '../../../src-common/geometry.ts';
import { groundDistance, metresPerUnit, offsetBetween, pointAtOffset } from '../../../src-common/globe.ts';
import type { GroundMotion } from '../../../src-common/ground-motion.ts';
import { fieldError } from '../../../src-common/input-error.ts';
import type { Lattice } from '../../../src-common/lift-at.ts';
import type { Grid } from '../../../src-common/model.ts';
import type { MotionOf } from '../../../src-common/project/ground.ts';
import { valueAt, type Series } from '../../../src-common/series.ts';
import { cellLength } from '../../../src-common/sphere.ts';
import { boundsOfAll, latticeOver, latticeThrough, nodeAt, nodesOf, turnsOf } from './lattices.ts';
import { travelOf } from './slide-travel.ts';
import type { LaidMotion, MotionSite } from './source.ts';
import { bearingOf, turnedTo } from './subfault.ts';

type Slide = MotionOf<'slide'>;

/** The mean of cos²(πr/2) over the unit disc. */
const FULLNESS = 1 / 2 - 2 / Math.PI ** 2;
/** Between steps the mass fades from one place to the next, which blurs it unless they are close. */
const STEPS_TO_LENGTH = 24;
/** Over its shorter axis. */
const NODES = { wanted: 32, good: 8, fewest: 3 };
/** A long path is laid in parts, each on a lattice of its own. */
const STEPS_IN_PART = 96;
/** Of its height to its shorter axis. Higher, it could not hold together. */
const STEEPEST = 0.5;

interface Pose {
  time: number;
  at: Point;
  bearing: number;
  outline: Point[];
}

/** It points along the chord between the places of its two ends, and so takes corners smoothly. */
function posesAlong(grid: Grid, line: readonly Point[], slide: Slide): Pose[] {
  let path = 0;
  const stations = line.map((point, index) => (path += groundDistance(grid, line[index - 1] ?? point, point)));
  const indices: Series = stations.map((station, index) => [station, index]);
  const pointAt = (station: number): Point => {
    const index = valueAt(indices, station);
    const side = Math.min(Math.floor(index), line.length - 2);
    return between(line[side], line[side + 1], index - side);
  };
  return travelOf(slide, path, slide.length / STEPS_TO_LENGTH).map(([time, station]) => {
    const at = pointAt(station);
    const bearing = bearingOf(
      offsetBetween(grid, pointAt(station - slide.length / 2), pointAt(station + slide.length / 2)),
    );
    const outline = Array.from({ length: 32 }, (_, step) => {
      const angle = (Math.PI * step) / 16;
      const rim: Point = [(slide.length * Math.cos(angle)) / 2, (slide.width * Math.sin(angle)) / 2];
      return pointAtOffset(grid, at, turnedTo(bearing)(rim));
    });
    return { time: slide.start + time, at, bearing, outline };
  });
}

/** Its thickness at the nodes, scaled so that they hold just its volume. */
function heapOn(grid: Grid, lattice: Lattice, { at, bearing, outline }: Pose, slide: Slide): Float32Array {
  const { west, south, spacingX, spacingY, columns } = lattice;
  const under = latticeThrough([west, south], [spacingX, spacingY], boundsOfAll(outline));
  const first = Math.round((under.south - south) / spacingY) * columns + Math.round((under.west - west) / spacingX);
  const turn = turnedTo(bearing);
  const heap = new Float32Array(nodesOf(lattice));
  let volume = 0;
  const shape = Array.from({ length: nodesOf(under) }, (_, node) => {
    const point = nodeAt(under, node);
    const [along, across] = turn(offsetBetween(grid, at, point));
    const out = 2 * Math.sqrt((along / slide.length) ** 2 + (across / slide.width) ** 2);
    const height = out < 1 ? Math.cos((Math.PI * out) / 2) ** 2 : 0;
    const metres = metresPerUnit(grid, point[1]);
    volume += height * metres[0] * spacingX * metres[1] * spacingY;
    return height;
  });
  shape.forEach((height, node) => {
    heap[first + Math.floor(node / under.columns) * columns + (node % under.columns)] =
      (height * slide.volume) / volume;
  });
  return heap;
}

function warnOfPath({ grid, bed, warn }: MotionSite, poses: Pose[]): void {
  const groundAt = (point: Point): number => bed[cellAt(grid, point) ?? -1] ?? NaN;
  const [first, last] = [poses[0], poses.at(-1)!];
  if (groundAt(last.at) > groundAt(first.at)) warn('ends on higher ground than it starts on. Draw its path downhill.');
  if (last.outline.some((point) => Number.isNaN(groundAt(point)))) {
    warn('comes to rest partly off the terrain, where it displaces no water. Shorten its path.');
  }
}

export async function laySlide(slide: Slide, site: MotionSite): Promise<LaidMotion> {
  const { grid, shapes, field, warn } = site;
  const { volume, length, width } = slide;
  const shorter = Math.min(length, width);
  const metres = (value: number): string => `${Number(value.toPrecision(3))} m`;
  const thickness = volume / ((FULLNESS * Math.PI * length * width) / 4);
  if (thickness > STEEPEST * shorter) {
    throw fieldError(
      'volume',
      `would make the mass ${metres(thickness)} thick. Lower it, or make the mass longer and wider.`,
    );
  }
  const cells = shorter / cellLength(grid);
  const finer = `Use cells of ${metres(shorter / NODES.good)} or less.`;
  if (cells < NODES.fewest)
    throw fieldError('', `is ${metres(shorter)} across, too small for the grid to see. ${finer}`);
  if (cells < NODES.good) warn(`is under ${NODES.good} cells across, so its wave is rough. ${finer}`);

  const [line] = shapesOnGrid(grid, await shapes.oneLine(slide.line, field, 'a slide'));
  const poses = posesAlong(grid, line, slide);
  warnOfPath(site, poses);
  const stretches = Array.from({ length: Math.ceil((poses.length - 1) / STEPS_IN_PART) }, (_, part) => {
    const own = poses.slice(part * STEPS_IN_PART, (part + 1) * STEPS_IN_PART + 1);
    return { own, extent: boundsOfAll(own.flatMap(({ outline }) => outline)) };
  });
  const valuesAt = (stride: number): number =>
    stretches.reduce((sum, { own, extent }) => sum + own.length * nodesOf(latticeOver(grid, extent, stride)), 0);
  let stride = Math.max(1, Math.floor(cells / NODES.wanted));
  while (valuesAt(stride) > site.values) {
    if (cells / ++stride < NODES.good)
      throw fieldError('width', 'is too unlike the length for so long a path. Bring them closer, or shorten the path.');
  }
  const parts = stretches.flatMap(({ own, extent }): GroundMotion[] => {
    const lattice = latticeOver(grid, extent, stride);
    const shown = site.isDraft ? own.filter((_, step) => step % 8 === 0 || step === own.length - 1) : own;
    const lifts = shown.map((pose) => heapOn(grid, lattice, pose, slide));
    for (const lift of lifts.toReversed()) for (let node = 0; node < lift.length; node++) lift[node] -= lifts[0][node];
    const times = shown.map(({ time }) => time);
    return turnsOf(grid, extent).map((turn) => ({ ...lattice, west: lattice.west + turn, times, lifts }));
  });
  const last = poses.at(-1)!;
  return { parts, outlines: [poses[0].outline, last.outline], end: last.time, thickness };
}
