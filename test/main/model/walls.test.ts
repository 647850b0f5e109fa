import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { centreOf } from '../../../src-common/geometry-grid.ts';
import { floodFill } from '../../../src-main/model/flood-fill.ts';
import { cutCells } from '../../../src-main/model/slanted-walls.ts';
import { box, build, geojson, refusal, ring, valueAt } from './support.ts';

const SIZE = 20;
const grid = { west: 500, south: -40, cellSize: 2, columns: SIZE, rows: SIZE };
const STEPS = [-1, 1, -SIZE, SIZE];

/** The polygons are in cells. */
function cut(polygons, wraps?) {
  const bed = new Float64Array(SIZE * SIZE);
  const placed = polygons.map((polygon) => polygon.map(([x, y]) => [500 + 2 * x, -40 + 2 * y]));
  const { cutCells: cells, widened } = cutCells({ grid, bed }, placed, wraps);
  const listed = new Map(
    [...(cells?.cells ?? [])].map((cell, at) => [cell, [...cells.open.slice(4 * at, 4 * at + 4)]]),
  );
  const isSolid = (cell) => Number.isNaN(bed[cell]);
  const open = (from, to) => (isSolid(from) || isSolid(to) ? 0 : (listed.get(from)?.[STEPS.indexOf(to - from)] ?? 1));
  const reach = (start) => floodFill(grid, start, new Uint8Array(bed.length), (from, to) => open(from, to) > 0);
  return { bed, listed, widened, isSolid, open, reach };
}

const at = (column, row) => row * SIZE + column;
const turned = (points, angle, [x, y]) =>
  points.map(([u, v]) => [
    x + u * Math.cos(angle) - v * Math.sin(angle),
    y + u * Math.sin(angle) + v * Math.cos(angle),
  ]);
const real = (min, max) => fc.oneof(fc.double({ min, max, noNaN: true }), fc.constantFrom(min, max, (min + max) / 2));
const angles = fc.oneof(
  real(0, 2 * Math.PI),
  fc.integer({ min: 0, max: 7 }).map((eighths) => (eighths * Math.PI) / 4),
);

describe('cut cells', () => {
  it('have the exact shares of a straight wall', () => {
    // All below y = 2.25 + x / 2.
    const { listed, isSolid, widened } = cut([
      [
        [-2, 1.25],
        [22, 13.25],
        [22, -1],
        [-2, -1],
      ],
    ]);
    expect(listed.get(at(0, 2))).toEqual([0.75, 0.25, 0, 1]);
    expect(listed.get(at(1, 2))).toEqual([0.25, 0, 0, 0.5]);
    expect(listed.get(at(1, 3))).toEqual([1, 0.75, 0.5, 1]);
    expect([at(2, 2), at(5, 0), at(0, 3)].map(isSolid)).toEqual([true, true, false]);
    expect([listed.size, widened]).toEqual([30, []]);
  });

  it('are not needed by a wall that follows the faces', () => {
    const { listed, bed } = cut([box(3, 4, 8, 6)]);
    expect([listed.size, bed.filter(Number.isNaN).length]).toEqual([0, 10]);
  });

  it('come from the union, however the polygons overlap or adjoin', () => {
    const whole = cut([turned(box(-6, -2, 6, 2), 0.4, [10, 10])]);
    const parts = cut(
      [box(-6, -2, 0.3, 2), box(0.3, -2, 6, 2), box(-1, -1, 3, 2)].map((part) => turned(part, 0.4, [10, 10])),
    );
    expect(parts.bed).toEqual(whole.bed);
    expect([...parts.listed.keys()]).toEqual([...whole.listed.keys()]);
    for (const [cell, shares] of whole.listed)
      expect(parts.listed.get(cell)).toEqual(shares.map((share) => expect.closeTo(share, 6)));
  });

  it('become solid when next to nothing is open, and close the faces towards them', () => {
    const { isSolid, listed } = cut([box(-1, -1, 4.9999, 10.5)]);
    expect(isSolid(at(4, 3))).toBe(true);
    expect(listed.get(at(4, 10))).toEqual([0.5, 1, 0, 1]);
  });

  it('leave a gap open that is narrower than a cell', () => {
    const { listed, reach, widened } = cut([box(-1, 8, 10.3, 12), box(10.55, 8, 21, 12)]);
    expect(listed.get(at(10, 9))).toEqual([0, 0, 0.25, 0.25]);
    expect([reach(0).includes(at(0, 19)), widened]).toEqual([true, []]);
  });

  it('let nothing through a wall of any thickness and angle, even one of several pieces', () => {
    fc.assert(
      fc.property(angles, real(9, 11), real(9, 11), real(0.001, 2), real(-3, 3), (angle, x, y, thickness, joint) => {
        const pieces = [box(-30, 0, joint, thickness), box(joint, 0, 30, thickness)];
        const { reach, listed, open } = cut(pieces.map((piece) => turned(piece, angle, [x, y])));
        const [one, other] = turned(
          [
            [0, -5],
            [0, 6],
          ],
          angle,
          [x, y],
        ).map(([u, v]) => at(Math.floor(u), Math.floor(v)));
        expect(reach(one)).not.toContain(other);
        for (const [cell, shares] of listed) {
          const inner = STEPS.filter((step, face) =>
            face < 2
              ? Math.floor((cell + step) / SIZE) === Math.floor(cell / SIZE)
              : cell + step >= 0 && cell + step < SIZE ** 2,
          );
          expect(inner.map((step) => shares[STEPS.indexOf(step)])).toEqual(
            inner.map((step) => open(cell + step, cell)),
          );
        }
      }),
      { seed: 8, numRuns: 400 },
    );
  });

  it('take a square building at any angle without calling it thin', () => {
    fc.assert(
      fc.property(angles, real(9, 11), real(9, 11), (angle, x, y) => {
        const { widened, bed, listed, reach } = cut([turned(box(-3, -3, 3, 3), angle, [x, y])]);
        const solid = bed.filter(Number.isNaN).length;
        expect(widened).toEqual([]);
        expect(solid).toBeLessThanOrEqual(36);
        expect(solid + listed.size).toBeGreaterThanOrEqual(36);
        expect(reach(0).length).toBe(SIZE ** 2 - solid);
      }),
      { seed: 8, numRuns: 200 },
    );
  });

  it('agree across a periodic edge', () => {
    const { listed } = cut([box(-1, 3.5, 2, 6)], [true, false]);
    expect([listed.get(at(0, 3))[0], listed.get(at(19, 3))[1]]).toEqual([0.5, 0.5]);
  });
});

describe('the walls of a project', () => {
  it('come from a file, with their holes', async () => {
    const file = geojson([['Polygon', [ring(-10, -10, 110, 70), ring(15, 15, 85, 45)]]]);
    const { model } = await build(
      { walls: [{ polygon: { file: 'tank.json' } }], water: [{ level: 1 }] },
      { 'tank.json': file },
    );
    const depths = [5, 15, 55].map((x) => valueAt(model, model.initial.depth, x, 25));
    expect([depths, model.cutCells.cells.length]).toEqual([[0, 1, 1], 20]);
    expect(centreOf(model.grid, model.cutCells.cells[0])).toEqual([15, 15]);
    expect([...model.cutCells.open.slice(0, 4)]).toEqual([0, 0.5, 0, 0.5]);
  });

  it('give a cut cell its share of an inflow by its open faces', async () => {
    const inflows = [{ polygon: box(0, 0, 20, 10), discharge: 1 }];
    const { model } = await build({ inflows, walls: [{ polygon: box(12, -5, 105, 65) }] });
    expect([...model.inflows[0].shares]).toEqual([1 / 1.35, 0.35 / 1.35].map((share) => expect.closeTo(share, 6)));
  });

  it('may narrow an open edge without a warning of nodata', async () => {
    const walls = [{ polygon: box(-5, 15, 105, 65) }];
    expect((await build({ walls, water: [{ level: 1 }], edges: { east: 'open' } })).warnings).toEqual([]);
  });

  it('hold a reservoir, however thin', async () => {
    const dams = [
      {
        line: [
          [30, -5],
          [30, 30],
        ],
        crest: 3,
        reservoir: { at: [5, 5], level: 2 },
      },
    ];
    expect((await refusal(build({ dams }))).message).toMatch(/spills round the dam/);
    const { model } = await build({ dams, walls: [{ polygon: box(-5, 29, 31, 31) }] });
    expect(model.initial.depth.filter((depth) => depth > 0).length).toBe(9);
  });

  it.each([
    [box(44, -5, 46, 65), /thinner than a cell in 6 cells, as at \(45, \d+\).*15 m thick/],
    [box(42, 22, 46, 26), /^walls\[0\] stops no water where it lies within one cell/],
  ])('warn of %j', async (polygon, warning) => {
    expect((await build({ walls: [{ polygon }], water: [{ level: 1 }] })).warnings).toEqual([
      expect.stringMatching(warning),
    ]);
  });

  it.each([
    [box(500, 0, 600, 60), 'walls[0].polygon', /outside the terrain/],
    [box(0, 0, 100, 60), 'walls', /cover all the ground/],
  ])('refuse %j', async (polygon, field, message) => {
    const { problems } = await refusal(build({ walls: [{ polygon }] }));
    expect(problems).toEqual([{ field, message: expect.stringMatching(message) }]);
  });
});
