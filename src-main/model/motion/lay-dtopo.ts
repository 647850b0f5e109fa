import type { Extent } from '../../../src-common/api/views.ts';
import { centreOf, describeExtent, extentOfGrid, pointOnGrid } from '../../../src-common/geometry-grid.ts';
import { between, closed, distance, formatPoint, segmentsOf, type Point } from '../../../src-common/geometry.ts';
import { longitudeNear } from '../../../src-common/globe.ts';
import type { GroundMotion } from '../../../src-common/ground-motion.ts';
import { fieldError } from '../../../src-common/input-error.ts';
import { liftAt, type Lattice } from '../../../src-common/lift-at.ts';
import type { Grid } from '../../../src-common/model.ts';
import type { MotionOf } from '../../../src-common/project/ground.ts';
import { fileError } from '../../import/files.ts';
import { readDtopo } from '../../import/motion/dtopo.ts';
import type { Transform } from '../../import/reproject.ts';
import { IDENTITY } from '../../import/reproject.ts';
import { resolveInput } from '../../project/load-project.ts';
import { cornersOf } from '../placement.ts';
import { fromDegrees, NO_PLACE } from './geographic.ts';
import {
  boundsOfAll,
  extentOfLattice,
  latticeOver,
  latticeThrough,
  nodeAt,
  nodesOf,
  partsOnGrid,
  strideWithin,
} from './lattices.ts';
import type { LaidMotion, MotionSite } from './source.ts';

/** A warped lattice has this many nodes to each of the file's, so that its peaks are kept. */
const OVERSAMPLING = 8;
const MOST_NODES = { run: 1e6, draft: 40_000 };
const POINTS_ON_A_SIDE = 16;

const ringOf = (extent: Extent): Point[] =>
  segmentsOf(closed(cornersOf(extent))).flatMap((side) =>
    Array.from({ length: POINTS_ON_A_SIDE }, (_, step) => between(...side, step / POINTS_ON_A_SIDE)),
  );

function resampled(file: GroundMotion, lattice: Lattice, inFile: (point: Point) => Point): GroundMotion {
  const places = Array.from({ length: nodesOf(lattice) }, (_, node) => inFile(nodeAt(lattice, node)));
  const lifts = file.lifts.map((lift) => Float32Array.from(places, (at) => liftAt(file, lift, at[0], at[1])));
  return { ...lattice, times: file.times, lifts };
}

/** The file's own nodes where they lie on the grid, or every few of them. */
function cropped(file: GroundMotion, grid: Grid, nodes: number): GroundMotion[] {
  return partsOnGrid(grid, extentOfLattice(file)).map(({ turn, ...part }) => {
    const latticeAt = (stride: number): Lattice =>
      latticeThrough([file.west + turn, file.south], [stride * file.spacingX, stride * file.spacingY], part);
    return resampled(file, latticeAt(strideWithin(nodes, 1, latticeAt)), ([x, y]) => [x - turn, y]);
  });
}

function warped(file: GroundMotion, grid: Grid, nodes: number, { forward, inverse }: Transform): GroundMotion[] {
  const own = extentOfLattice(file);
  const inFile = (point: Point): Point => {
    const [longitude, latitude] = inverse(point);
    return [longitudeNear(longitude, (own.west + own.east) / 2), latitude];
  };
  // The overlap is found in degrees, since a projection means nothing far from its zone.
  const seen = boundsOfAll(ringOf(extentOfGrid(grid)).map(inFile));
  const [west, south] = [Math.max(own.west, seen.west), Math.max(own.south, seen.south)];
  const [east, north] = [Math.min(own.east, seen.east), Math.min(own.north, seen.north)];
  if (!(east > west && north > south)) return [];
  const [x, y] = inFile(centreOf(grid, 0));
  const spacing = Math.min(
    distance(forward([x, y]), forward([x + file.spacingX, y])),
    distance(forward([x, y]), forward([x, y - Math.sign(y || 1) * file.spacingY])),
  );
  return partsOnGrid(grid, boundsOfAll(ringOf({ west, south, east, north }).map(forward))).map((part) => {
    const latticeAt = (stride: number): Lattice => latticeOver(grid, part, stride);
    return resampled(
      file,
      latticeAt(strideWithin(nodes, spacing / OVERSAMPLING / grid.cellSize || 1, latticeAt)),
      inFile,
    );
  });
}

export async function layDtopo(entry: MotionOf<'dtopo'>, site: MotionSite): Promise<LaidMotion> {
  const { grid, build, warn } = site;
  const path = resolveInput(build.loaded, entry.file);
  build.inputs.add(path);
  const { motion, warnings } = await readDtopo(path);
  warnings.forEach(warn);
  const file = { ...motion, times: motion.times.map((time) => time + entry.start) };
  if (file.times[0] < 0) {
    throw fieldError('start', `the motion would begin at ${file.times[0]} s. Make this ${-motion.times[0]} or more.`);
  }
  const own = extentOfLattice(file);
  const mayBeDegrees = Math.max(-own.south, own.north) <= 90 && Math.max(-own.west, own.east) <= 360;
  const reach = `reaches from ${formatPoint([own.west, own.south])} to ${formatPoint([own.east, own.north])}`;
  if (entry.coordinates === 'degrees' && !mayBeDegrees) {
    throw fieldError('coordinates', `is "degrees", but the file ${reach}. Use "project".`);
  }
  const transform = entry.coordinates === 'project' || !mayBeDegrees ? IDENTITY : fromDegrees(site);
  if (!transform) {
    throw fileError(
      path,
      `${reach}, which may be degrees, ${NO_PLACE}. If they are metres, give "coordinates": "project".`,
    );
  }
  const nodes = Math.min(MOST_NODES[site.isDraft ? 'draft' : 'run'], site.values / file.times.length);
  const parts = transform === IDENTITY ? cropped(file, grid, nodes) : warped(file, grid, nodes, transform);
  if (parts.length === 0) {
    throw fileError(
      path,
      `${reach}, and misses the terrain, which reaches from ${describeExtent(grid)}. Check "crs" and "coordinates".`,
    );
  }
  const isThinned = (part: Lattice): boolean => {
    const [from, to] = [0, part.columns].map((node) => transform.inverse(nodeAt(part, node)));
    return Math.abs(to[1] - from[1]) > 1.5 * file.spacingY && part.spacingY > 1.5 * grid.cellSize;
  };
  if (!site.isDraft && parts.some(isThinned)) {
    warn('has more values on the terrain than are kept, so it is used more coarsely. Give it fewer times, or crop it.');
  }
  const [turn] = pointOnGrid(grid, [(own.west + own.east) / 2, 0]).map((x) => x - (own.west + own.east) / 2);
  const outline = ringOf(own).map(([x, y]) => transform.forward([x + turn, y]));
  return { parts, outlines: outline.flat().some(Number.isNaN) ? [] : [outline], end: file.times.at(-1)! };
}
