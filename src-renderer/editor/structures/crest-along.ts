import { segmentsOf, type Point } from '../../../src-common/geometry.ts';
import { nearestOnSegment } from '../reservoir/nearest-line.ts';

/** The crest at each point of `after`, taken from the nearest place on the line that had these heights. */
export function crestAlong(before: readonly Point[], crest: readonly number[], after: readonly Point[]): number[] {
  const segments = segmentsOf(before);
  return after.map((point) => {
    const { index, fraction } = segments
      .map((segment, index) => ({ index, ...nearestOnSegment(point, ...segment) }))
      .reduce((best, place) => (place.gap < best.gap ? place : best));
    return Number((crest[index] + fraction * (crest[index + 1] - crest[index])).toPrecision(12));
  });
}
