import { cellAt } from '../../../src-common/geometry-grid.ts';
import { between, distance, segmentsOf, type Point } from '../../../src-common/geometry.ts';
import type { Grid } from '../../../src-common/model.ts';
import { usualTimes } from '../../export/vector/flood-layers.ts';
import { ShapeTracer } from '../../export/vector/flood-shapes.ts';

export interface ArrivalLine {
  time: number;
  line: Point[];
}

/** Of the lines for one time, those are drawn that cross at least this share of the strongest one's flow. */
const LEAST_SHARE = 0.3;
const MOST_LINES = 4;

/**
 * The flood's front at round times. Water also creeps up every bank long after the front has passed, and the lines
 * that this gives would hide the map. `strength`, such as depth times speed, tells them apart.
 */
export function arrivalLines(grid: Grid, arrival: Float32Array, strength: Float32Array, end: number): ArrivalLine[] {
  return usualTimes(arrival, end).flatMap((time) => {
    const weighed = new ShapeTracer(grid).contours(arrival, Math.fround(time)).map((line) => {
      const weight = segmentsOf(line).reduce((sum, [from, to]) => {
        const value = strength[cellAt(grid, between(from, to, 0.5)) ?? -1] || 0;
        return sum + value * distance(from, to);
      }, 0);
      return { line, weight };
    });
    return weighed
      .sort((one, other) => other.weight - one.weight)
      .filter(({ weight }, rank) => rank < MOST_LINES && weight >= LEAST_SHARE * weighed[0].weight)
      .map(({ line }) => ({ time, line }));
  });
}
