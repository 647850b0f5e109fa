import fc from 'fast-check';
import { expect, it } from 'vitest';
import { placeLabels } from '../../../src-renderer/editor/map/place-labels.ts';

const at = (x, y, more = {}) => ({ x, y, width: 60, height: 18, ...more });

it('leaves labels that have room above their points', () => {
  expect(placeLabels([at(0, 0), at(100, 0)])).toEqual([
    [0, -9],
    [0, -9],
  ]);
});

it('goes round a point, and then hides the rest', () => {
  expect(placeLabels(Array(5).fill(at(0, 0)))).toEqual([[0, -9], [0, 27], [39, 9], [-39, 9], undefined]);
});

it('makes way for a warning that comes later, and keeps off the point of a neighbour', () => {
  expect(placeLabels([at(0, 0), at(5, 0, { isFixed: true })])).toEqual([
    [0, 27],
    [0, -9],
  ]);
  expect(placeLabels([at(0, 0), at(10, -18)])[0]).toEqual([0, 27]);
});

it('never lets two labels overlap', () => {
  const [place, width] = [fc.integer({ min: 0, max: 150 }), fc.integer({ min: 10, max: 180 })];
  const labels = fc.array(fc.record({ x: place, y: place, width, height: fc.constant(17) }), { minLength: 1 });
  const property = fc.property(labels, (wanted) => {
    const shown = placeLabels(wanted).flatMap((offset, index) => {
      const { x, y, width } = wanted[index];
      return offset ? { x: x + offset[0], y: y + offset[1], width } : [];
    });
    const overlaps = (one, other) =>
      Math.abs(one.x - other.x) < (one.width + other.width) / 2 && Math.abs(one.y - other.y) < 17;
    return (
      shown.length > 0 && shown.every((one, index) => !shown.slice(index + 1).some((other) => overlaps(one, other)))
    );
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
