// A dam without a reservoir has no point that says which side is upstream.
import { formatPoint, type Point } from '../../src-common/geometry.ts';
import { barriersBeside, type Dam, type Wall } from './dams.ts';
import { fillReservoir } from './fill-reservoir.ts';
import type { Ground } from './ground.ts';
import { facesOf, lowestOf, type LineFace } from './line-faces.ts';

/** A dam that cannot hold this share of its height holds nothing. */
const LEAST_HELD = 0.1;

/** The height from which water comes to a cell at the start, m: -Infinity if none does. */
export type Supply = (cell: number) => number;

function deepestFace(ground: Ground, { line, crest }: Dam): { face: LineFace; sill: number } | undefined {
  const sills = facesOf(ground, line)
    .map((face) => ({ face, sill: Math.max(ground.bed[face.left], ground.bed[face.right]) }))
    .filter(({ sill }) => sill < crest);
  return sills.length > 0 ? lowestOf(sills, ({ sill }) => sill) : undefined;
}

/** Its line with the upstream side on the left: the side that does not reach as low, or else that has the water. */
export function facingDownstream(ground: Ground, dam: Dam, supply: Supply): readonly Point[] {
  const deepest = deepestFace(ground, dam);
  if (!deepest) return dam.line;
  const level = deepest.sill + LEAST_HELD * (dam.crest - deepest.sill);
  const [left, right] = [deepest.face.left, deepest.face.right].map((start) => {
    const { cells } = fillReservoir(ground, { start, level, dam: dam.line });
    return [
      cells.reduce((lowest, cell) => Math.min(lowest, ground.bed[cell]), Infinity),
      cells.reduce((highest, cell) => Math.max(highest, supply(cell)), -Infinity),
      ground.bed[start],
    ];
  });
  const deciding = left.findIndex((value, index) => value !== right[index]);
  return right[deciding] > left[deciding] ? dam.line.toReversed() : dam.line;
}

/** Says so if water gets round the dam as soon as it reaches it. */
export function describeBypass(ground: Ground, dam: Dam, walls: readonly Wall[]): string | undefined {
  const deepest = deepestFace(ground, dam);
  if (!deepest) return undefined;
  const level = deepest.sill + LEAST_HELD * (dam.crest - deepest.sill);
  const site = { start: deepest.face.left, level, dam: dam.line, barriers: barriersBeside(dam, walls, level) };
  const { spill } = fillReservoir(ground, site);
  return (
    spill &&
    `closes nothing: water goes round it at ${formatPoint(spill.at)}. Carry the line across that place to higher ` +
      'ground, or make it a levee in "structures".'
  );
}
