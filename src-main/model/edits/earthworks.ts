import { cellAt, forEachCellInPolygon } from '../../../src-common/geometry-grid.ts';
import { offset, type Edit } from '../../../src-common/project/edits.ts';
import { height } from '../../../src-common/project/values.ts';
import type { Ground } from '../ground.ts';
import { numberOf } from '../pick-features.ts';
import type { Shape } from '../shapes.ts';
import { stripAlong } from './strip.ts';

type Of<Kind> = Extract<Edit, { kind: Kind }>;

/**
 * Heights count from `before`, so where polygons overlap the tallest stands, and not their sum. Gives the number of
 * polygons that lie on the grid but hold no cell's centre.
 */
export function raise({ grid, bed }: Ground, before: Float64Array, edit: Of<'raise'>, polygons: Shape[]): number {
  let missed = 0;
  for (const polygon of polygons) {
    const rise = numberOf(polygon, edit.height, offset, 'height');
    let isSeen = false;
    forEachCellInPolygon(grid, polygon.points, (cell) => {
      isSeen = true;
      bed[cell] = Math.max(bed[cell], before[cell] + rise);
    });
    if (!isSeen && polygon.points.every((corner) => cellAt(grid, corner) !== undefined)) missed++;
  }
  return missed;
}

/** A levee never lowers the ground, and a channel never raises it. */
export function shapeAlongLines(
  { grid, bed }: Ground,
  before: Float64Array,
  edit: Of<'levee' | 'channel'>,
  lines: Shape[],
): void {
  const { level, levelKey, step, stepKey, sign, keep } =
    edit.kind === 'levee'
      ? { level: edit.crest, levelKey: 'crest', step: edit.height, stepKey: 'height', sign: 1, keep: Math.max }
      : { level: edit.bottom, levelKey: 'bottom', step: edit.depth, stepKey: 'depth', sign: -1, keep: Math.min };
  for (const line of lines) {
    const change = step === undefined ? 0 : sign * numberOf(line, step, offset, stepKey);
    const ends = level === undefined ? [] : [level].flat().map((end) => numberOf(line, end, height, levelKey));
    const [start, end = start] = ends;
    for (const [cell, along] of stripAlong(grid, line.points, edit.width)) {
      bed[cell] = keep(bed[cell], level === undefined ? before[cell] + change : start + along * (end - start));
    }
  }
}
