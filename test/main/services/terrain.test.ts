import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Pyramid } from '../../../src-main/services/terrain/pyramid.ts';
import { gridText, openStudy } from './support.ts';

const box = (west, south, east, north) => ({ west, south, east, north });

it('shows the files at their own detail, or averaged, whatever the grid', async () => {
  const { ask, path, folder } = await openStudy();
  const chequers = (x, y) => y + ((Math.floor(x) + Math.floor(y)) % 2) * 10;
  writeFileSync(join(folder, 'base.asc'), gridText(16, 16, 1, chequers));
  writeFileSync(
    join(folder, 'top.asc'),
    gridText(2, 1, 0.5, (x) => (x < 12.5 ? 99 : NaN), [12, 12]),
  );
  const document = { terrain: [{ file: 'base.asc' }, { file: 'top.asc' }], grid: { cellSize: -8 } };
  const { key, ...view } = await ask('terrain.describe', { path, document });
  expect(view).toEqual({
    extent: box(0, 0, 16, 16),
    finestCell: 0.5,
    lowest: 0.5,
    highest: 99,
    crs: 'local',
    layers: [
      expect.objectContaining({ cellSize: 1, isWarped: false, heightUnit: 'm', heightUnitSource: 'default' }),
      expect.objectContaining({ cellSize: 0.5, lowest: 99, highest: 99 }),
    ],
    warnings: [],
  });
  const window = async (extent, columns, rows) => [...(await ask('terrain.window', { key, extent, columns, rows }))];
  expect(await window(box(-1, 0, 2, 2), 3, 2)).toEqual([NaN, 11.5, 1.5, NaN, 0.5, 10.5]);
  expect(await window(box(0, 0, 8, 8), 2, 2)).toEqual([11, 11, 7, 7]);
  const points = [
    [12.25, 12.25],
    [12.75, 12.25],
    [16, 0],
    [17, 0],
  ];
  expect([...(await ask('terrain.sample', { key, points }))]).toEqual([99, 12.5, 10.5, NaN]);

  writeFileSync(
    join(folder, 'top.asc'),
    gridText(1, 1, 1, () => 120),
  );
  const changed = await ask('terrain.describe', { path, document });
  expect([changed.key === key, changed.highest]).toEqual([false, 120]);
  await expect(ask('terrain.sample', { key: 'other', points })).rejects.toThrow(/Open the project again/);
});

it('keeps a sloping plane in place at every scale, whichever way up the file is', () => {
  const plane = (x, y) => 0.5 * x - 0.25 * y;
  const side = 201;
  const pyramids = [
    [1000, 2, 0, 5402, 0, -2],
    [1000, 2, 0, 5000, 0, 2],
  ].map((transform) => {
    const heights = Float32Array.from({ length: side * side }, (_, at) =>
      plane(1000 + 2 * ((at % side) + 0.5), transform[3] + transform[5] * (Math.floor(at / side) + 0.5)),
    );
    return new Pyramid({ columns: side, rows: side, transform, heights });
  });
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const property = fc.property(
    fc.constantFrom(...pyramids),
    between(1050, 1150),
    between(5050, 5150),
    between(0.01, 40),
    (pyramid, west, south, size) => {
      const heights = new Float32Array(16);
      pyramid.paint({ extent: box(west, south, west + 4 * size, south + 4 * size), columns: 4, rows: 4 }, heights);
      // Interpolation is exact. A box over parts of pixels can be off centre by up to 1/16 of its width.
      const allowed = 1e-4 + (size > 2 ? (0.75 * size) / 16 : 0);
      heights.forEach((height, at) => {
        const exact = plane(west + ((at % 4) + 0.5) * size, south + (3.5 - (at >> 2)) * size);
        expect(Math.abs(height - exact)).toBeLessThan(allowed);
      });
    },
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});
