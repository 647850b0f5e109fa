import { describe, expect, it } from 'vitest';
import { sampleMap } from '../../../src-main/verify/field/sample-map.ts';
import { sample, square, strip } from '../../../src-main/verify/formula-model.ts';
import { averageOnto, largest, lastFall, misplacement } from '../../../src-main/verify/measures.ts';

describe('measures', () => {
  const grid = strip(0, 20, 10);
  const stepAt = (place) => sample(grid, (x) => (x < place ? 7 : 2));

  it('counts the cells by which a bore is out of place', () => {
    expect(misplacement(stepAt(14), stepAt(8))).toBe(3);
  });

  it('finds a front between cell centres, or none', () => {
    expect(lastFall(grid, stepAt(8), 4.5)).toBe(8);
    expect(lastFall(grid, stepAt(8), 9)).toBeNaN();
  });

  it('does not overlook NaN', () => {
    expect(largest([1, NaN, -3])).toBeNaN();
    expect(largest([1, -3])).toBe(3);
  });

  it('averages a plane onto a coarser grid exactly', () => {
    const plane = (x, y) => x + 10 * y;
    const [coarse, fine] = [square(0, 8, 2), square(0, 8, 8)];
    expect(averageOnto(coarse, fine, sample(fine, plane))).toEqual(sample(coarse, plane));
  });
});

describe('sampling a flood map', () => {
  const grid = square(0, 30, 3);
  const map = Float32Array.of(1, NaN, NaN, NaN, NaN, 6, NaN, NaN, 9);

  it('takes the cell that holds the point, or else the nearest flooded one', () => {
    expect(sampleMap(grid, map, 29, 19.9)).toBe(6);
    expect(sampleMap(grid, map, 11, 11)).toBe(1);
    expect(sampleMap(grid, map, 19, 11)).toBe(6);
  });

  it('gives nothing for a point off the grid', () => {
    expect(sampleMap(grid, map, 31, 5)).toBeNaN();
  });
});
