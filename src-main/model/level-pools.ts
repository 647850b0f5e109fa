// The ground that a level pool covers. Its volume comes from its storage curve, so it may cover none.
import { cellAt } from '../../src-common/geometry-grid.ts';
import { formatPoint, type Point } from '../../src-common/geometry.ts';
import { fieldError } from '../../src-common/input-error.ts';
import { valueAt } from '../../src-common/series.ts';
import { footOf } from './along-line.ts';
import { barriersBeside, type Dam, type Wall } from './dams.ts';
import { fillReservoir, type ReservoirFill } from './fill-reservoir.ts';
import type { Ground } from './ground.ts';
import { isGround, lowestOf, requireFaces } from './line-faces.ts';
import { spillError, withWaterOnLeft, type GivenReservoir, type Reservoir } from './reservoirs.ts';

/** Hollows beyond the shore that hold more than this share of the reservoir are another valley. */
const OTHER_VALLEY = 0.25;
const NOTHING: ReservoirFill = { cells: new Int32Array(), volume: 0, depthAtDam: 0 };

function withPointOnLeft(line: readonly Point[], at: Point): readonly Point[] {
  const { offset } = footOf(line, at);
  if (Math.abs(offset) < 1e-6) {
    throw fieldError('reservoir.at', `${formatPoint(at)} is on the dam's line. Move it to the reservoir's side.`);
  }
  return offset > 0 ? line : line.toReversed();
}

/** Up to the crest if `mayRise` and the dam holds so much, since the pool can rise. Else up to its level. */
export function coverPool(
  ground: Ground,
  dam: Dam,
  { at, level, storage }: GivenReservoir,
  walls: readonly Wall[],
  mayRise: (cells: Int32Array) => boolean,
): Reservoir {
  const { grid, bed } = ground;
  const barriers = barriersBeside(dam, walls, level);
  const fill = (start: number | undefined, height: number): ReservoirFill =>
    start !== undefined && bed[start] < height
      ? fillReservoir(ground, { start, level: height, dam: dam.line, barriers })
      : NOTHING;
  const isHeld = ({ spill, depthAtDam }: ReservoirFill): boolean => !spill && depthAtDam > 0;

  // A valley winds, so the side is that on which water from the point meets the dam, if it does.
  const fromPoint = [level, dam.crest].map((height) => fill(cellAt(grid, at), height)).find(isHeld);
  const line = fromPoint ? withWaterOnLeft(ground, dam.line, fromPoint.cells) : withPointOnLeft(dam.line, at);
  const reached = fromPoint && new Set(fromPoint.cells);
  const heels = requireFaces(ground, line, 'pool')
    .map(({ left }) => left)
    .filter((cell) => isGround(ground, cell) && (reached?.has(cell) ?? true));
  const start = heels.length > 0 ? lowestOf(heels, (cell) => bed[cell]) : undefined;

  // An embankment that the terrain holds can keep the lake from the dam's line.
  const atLevel = fill(start !== undefined && bed[start] >= level && reached ? cellAt(grid, at) : start, level);
  if (atLevel.spill) throw spillError(level, atLevel.spill);
  const atCrest = fill(start, dam.crest);
  const hollows = atCrest.cells.reduce((sum, cell) => sum + Math.max(0, level - bed[cell]), 0) * grid.cellSize ** 2;
  const crossesSaddle = hollows - atLevel.volume > OTHER_VALLEY * Math.max(atLevel.volume, valueAt(storage!, level));
  const { cells } = !atCrest.spill && !crossesSaddle && mayRise(atCrest.cells) ? atCrest : atLevel;
  return { cells, volume: atLevel.volume, line };
}
