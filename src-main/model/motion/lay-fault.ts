import { shapesOnGrid } from '../../../src-common/geometry-grid.ts';
import { between, segmentsOf, type Point } from '../../../src-common/geometry.ts';
import { offsetBetween } from '../../../src-common/globe.ts';
import { fieldError } from '../../../src-common/input-error.ts';
import { faultValues, type MotionOf } from '../../../src-common/project/ground.ts';
import { layRupture } from './lay-rupture.ts';
import { checkElastic, seismicWaves } from './seismic-waves.ts';
import type { LaidMotion, MotionSite } from './source.ts';
import { anchored, bearingOf, outlineOf, type Subfault } from './subfault.ts';

const MOST_SIDES = 500;
/** A rupture that runs along the fault does so in about this many pieces. */
const PIECES = 40;

/** One for each straight side. */
async function rectanglesOf(fault: MotionOf<'fault'>, { grid, shapes, field }: MotionSite): Promise<Subfault[]> {
  const { line, at, strike, length, position = 'top-centre' } = fault;
  if (!line) return [anchored({ ...fault, at: at!, strike: strike!, length: length! }, position)];
  const [points] = shapesOnGrid(grid, await shapes.oneLine(line, field, 'a fault'));
  if (points.length > MOST_SIDES + 1) throw fieldError('line', `has more than ${MOST_SIDES} sides. Simplify it.`);
  return segmentsOf(points).flatMap(([from, to]) => {
    const offset = offsetBetween(grid, from, to);
    const side = { ...fault, at: from, strike: bearingOf(offset), length: Math.hypot(...offset) };
    if (side.length === 0) return [];
    if (faultValues.length.safeParse(side.length).success) return anchored(side, 'top-corner');
    throw fieldError(
      'line',
      `has a side of ${Math.round(side.length / 1000)} km, longer than any fault. Check its points.`,
    );
  });
}

/** Each piece starts when the rupture reaches its middle. */
function inPieces(rectangles: Subfault[], speed: number): Subfault[] {
  const total = rectangles.reduce((sum, { length }) => sum + length, 0);
  let passed = 0;
  return rectangles.flatMap((whole) => {
    const count = Math.ceil((PIECES * whole.length) / total);
    const before = passed;
    passed += whole.length;
    const [x, y] = whole.anchor;
    const ends: [Point, Point] = [
      [x + whole.length / 2, y],
      [x - whole.length / 2, y],
    ];
    return Array.from({ length: count }, (_, piece) => {
      const share = (piece + 0.5) / count;
      const start = whole.start + (before + share * whole.length) / speed;
      return { ...whole, length: whole.length / count, anchor: between(...ends, share), start };
    });
  });
}

export async function layFault(fault: MotionOf<'fault'>, site: MotionSite): Promise<LaidMotion> {
  const rectangles = await rectanglesOf(fault, site);
  const { ruptureSpeed, poisson, model } = fault;
  if (model === 'elastic') checkElastic(rectangles, fault);
  const laid = layRupture(ruptureSpeed ? inPieces(rectangles, ruptureSpeed) : rectangles, poisson, site);
  if (ruptureSpeed) laid.outlines = rectangles.map((rectangle) => outlineOf(site.grid, rectangle));
  if (model === 'okada') return laid;
  const { parts, end } = seismicWaves(rectangles[0], fault, site);
  return { ...laid, parts: [...laid.parts, ...parts], end };
}
