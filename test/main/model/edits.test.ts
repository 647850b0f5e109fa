import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cellAt } from '../../../src-common/geometry-grid.ts';
import { cutPits } from '../../../src-main/model/edits/cut-pits.ts';
import { stripAlong } from '../../../src-main/model/edits/strip.ts';
import { floodFill } from '../../../src-main/model/flood-fill.ts';
import { fillPits } from '../../../src-main/example/fill-pits.ts';
import { asciiGrid, box, build, geojson, refusal, ring, sum, valueAt, volumeOf } from './support.ts';

const SEEDED = { seed: 5, numRuns: 300 };
const square = (cells) => ({ west: 0, south: 0, cellSize: 10, columns: cells, rows: cells });
const line = (x1, y1, x2, y2) => [
  [x1, y1],
  [x2, y2],
];
const edited = (edits, dem?, project = {}, files = {}) =>
  build({ edits, water: [{ level: 900 }], ...project }, { ...(dem && { 'dem.asc': dem }), ...files });

/** The depths of the water that cannot drain to the grid's sides. */
function trapped({ grid: { columns, rows }, bed }) {
  const filled = bed.slice();
  const isSide = (cell) =>
    [0, columns - 1].includes(cell % columns) || [0, rows - 1].includes(Math.floor(cell / columns));
  fillPits(filled, columns, 0, isSide);
  return filled.map((height, cell) => height - bed[cell]);
}

describe('raising', () => {
  it('takes heights from a field, keeps courtyards, and does not add overlaps', async () => {
    const houses = geojson([
      ['Polygon', [ring(0, 0, 30, 30), ring(10, 10, 20, 20)], { h: 3 }],
      ['MultiPolygon', [[ring(20, 0, 40, 10)], [ring(80, 40, 90, 50)]], { h: '5.0' }],
      ['Polygon', [ring(61, 1, 63, 3)], { h: 9 }],
    ]);
    const raise = { kind: 'raise', polygon: { file: 'h.geojson' }, height: { field: 'h' } };
    const { model, edits, warnings, inputs } = await edited([raise], undefined, {}, { 'h.geojson': houses });
    const heights = [
      [5, 5],
      [15, 15],
      [25, 5],
      [85, 45],
    ].map(([x, y]) => valueAt(model, model.bed, x, y));
    expect(heights).toEqual([3, 0, 5, 5]);
    expect(edits).toEqual([{ kind: 'raise', cells: 10, added: 3600, removed: 0, largest: 5, polygonsMissed: 1 }]);
    expect(warnings).toContainEqual(expect.stringContaining('edits[0] misses 1 of its polygons'));
    expect(inputs).toContainEqual(expect.stringContaining('h.geojson'));
  });

  it.each([
    [{ h: null }, 'feature 1 of h.geojson has no "h"'],
    [{ h: '12 ft' }, 'has "h" = "12 ft". It must be a number above 0, up to 1000'],
    [{ h: -9999 }, 'has "h" = "-9999"'],
    [{ H: 3 }, 'has no field "h". Did you mean "H"?'],
  ])('refuses a height of %j', async (fields, message) => {
    const raise = { kind: 'raise', polygon: { file: 'h.geojson' }, height: { field: 'h' } };
    const files = { 'h.geojson': geojson([['Polygon', [ring(0, 0, 30, 30)], fields]]) };
    const { problems } = await refusal(edited([raise], undefined, {}, files));
    expect(problems).toEqual([{ field: 'edits[0].height', message: expect.stringContaining(message) }]);
  });
});

describe('levees and channels', () => {
  // Multiples of 5 m run through the cells' centres and corners, and along their sides.
  const place = fc.oneof(
    fc.integer({ min: 6, max: 34 }).map((n) => 5 * n),
    fc.double({ min: 30, max: 170, noNaN: true }),
  );
  const across = fc.tuple(place, fc.array(fc.tuple(place, place), { maxLength: 3 }), place, fc.boolean());

  it('a strip is watertight, and water can follow it, at any angle', () => {
    const grid = square(20);
    fc.assert(
      fc.property(across, fc.constantFrom(0, 4, 25), ([start, bends, end, isTurned], width) => {
        const points = [[start, 0], ...bends, [end, 200]].map(([x, y]) => (isTurned ? [y, x] : [x, y]));
        const strip = stripAlong(grid, points, width);
        expect(floodFill(grid, 0, new Uint8Array(400), (_, to) => !strip.has(to))).not.toContain(399);
        const [first] = strip.keys();
        const followed = floodFill(grid, first, new Uint8Array(400), (_, to) => strip.has(to));
        expect(followed.length).toBe(strip.size);
      }),
      SEEDED,
    );
    const diagonal = stripAlong(grid, line(0, 0, 200, 200));
    expect(floodFill(grid, 0, new Uint8Array(400), (_, to) => diagonal.has(to))).toHaveLength(39);
  });

  it("a levee's crest runs from end to end, and lowers nothing", async () => {
    const dem = asciiGrid(10, 6, (x) => (x > 90 ? 50 : 0));
    const { model } = await edited([{ kind: 'levee', line: line(0, 25, 100, 25), crest: [2, 4] }], dem);
    const crest = [...model.bed.subarray(20, 30)];
    crest.slice(0, 9).forEach((height, column) => expect(height).toBeCloseTo(2.1 + 0.2 * column, 12));
    expect(crest[9]).toBe(50);
  });

  it('a channel removes its length times its width times its depth, and edits act in order', async () => {
    const channel = { kind: 'channel', line: line(20, 30, 80, 30), width: 20, depth: 2 };
    const levee = { kind: 'levee', line: line(45, 0, 45, 60), crest: 1 };
    const [dammed, opened] = [await edited([channel, levee]), await edited([levee, channel])];
    expect(dammed.edits[0]).toMatchObject({ cells: 12, removed: 60 * 20 * 2, added: 0 });
    expect([dammed, opened].map(({ model }) => valueAt(model, model.bed, 45, 25))).toEqual([1, -1]);
  });
});

describe('filling holes', () => {
  const plane = (x, y) => 500 + x / 8 - y / 16;
  const dem = asciiGrid(30, 20, (x, y) =>
    Math.hypot(x - 150, y - 100) < 60 || (x < 20 && y < 20) ? -9999 : plane(x, y),
  );

  it('restores a plane, leaves the margin, and no longer warns of the hole', async () => {
    expect((await edited([], dem)).warnings.join()).toContain('hole');
    const { model, warnings } = await edited([{ kind: 'fill-holes' }], dem);
    for (const [x, y] of [
      [155, 105],
      [105, 95],
      [175, 145],
    ])
      expect(valueAt(model, model.bed, x, y)).toBeCloseTo(plane(x, y), 6);
    expect(model.bed.filter(Number.isNaN)).toHaveLength(4);
    expect(warnings).toEqual([]);
  });

  it('fills the margin inside a polygon, and never what the outline took', async () => {
    const { model, edits } = await edited([{ kind: 'fill-holes', polygon: box(-5, -5, 50, 50) }], dem, {
      outline: box(10, 0, 300, 200),
    });
    expect(edits[0].cells).toBe(2);
    expect([5, 15, 155].map((x) => Number.isNaN(valueAt(model, model.bed, x, x < 100 ? 5 : 105)))).toEqual([
      true,
      false,
      true,
    ]);
  });
});

describe('cutting', () => {
  const heights = fc.array(fc.integer({ min: 0, max: 9 }), { minLength: 144, maxLength: 144 });
  const cutOf = (values, maxDepth) => {
    const [before, ground] = [Float64Array.from(values), { grid: square(12), bed: Float64Array.from(values) }];
    const left = cutPits(ground, before, { maxDepth, floors: new Float64Array(144).fill(-Infinity) });
    return { ground, left, depths: before.map((height, cell) => height - ground.bed[cell]) };
  };

  it('only lowers, within its depth, and leaves water trapped exactly when it reports a pit', () => {
    fc.assert(
      fc.property(heights, fc.constantFrom(1, 3, 5, 10), (values, maxDepth) => {
        const { ground, left, depths } = cutOf(values, maxDepth);
        expect(depths.every((depth) => depth >= 0 && depth <= maxDepth)).toBe(true);
        expect(sum(trapped(ground)) > 0).toBe(left > 0);
        if (maxDepth === 10 && values.slice(0, 12).includes(0)) expect(left).toBe(0);
      }),
      SEEDED,
    );
  });

  it.each([0, 50])('looks at each cell only a few times among pits of one level, inside a rim of %i m', (rim) => {
    const isRim = (cell) => cell % 100 === 0 || cell % 100 === 99 || cell < 100 || cell >= 9900;
    const bed = new Float64Array(10_000).map((_, cell) => (isRim(cell) ? rim : cell % 2 || Math.floor(cell / 100) % 2));
    let looks = 0;
    const floors = new Proxy({}, { get: () => (looks++, -Infinity) });
    expect(cutPits({ grid: square(100), bed }, bed.slice(), { maxDepth: 2, floors })).toBe(rim > 0 ? 49 * 49 : 0);
    expect(looks).toBeLessThan(20 * bed.length);
  });

  // A valley that falls to the east, with an embankment across it at x = 150 to 170.
  const floor = (x, y) => 20 - x / 100 + Math.abs(y - 105) / 5;
  const valley = (top) =>
    asciiGrid(30, 21, (x, y) => (x > 150 && x < 170 ? Math.max(top(y), floor(x, y)) : floor(x, y)));
  const road = valley(() => 22);
  const cut = (more = {}) => ({ kind: 'cut', maxDepth: 5, ...more });

  it('takes the cheapest way through an embankment', async () => {
    const { model, edits } = await edited([cut()], road);
    expect(edits[0]).toMatchObject({ cells: 2, pitsLeft: 0 });
    expect(edits[0].removed).toBeCloseTo(200 * (22 - floor(145, 105)), 3);
    expect(sum(trapped(model))).toBe(0);
  });

  it.each([
    ['a greatest depth, and does not cut back upstream instead', { maxDepth: 3 }, 0],
    ['a polygon elsewhere', { polygon: box(0, 0, 100, 210) }, 0],
    ['a polygon round it', { polygon: box(100, 50, 200, 150) }, 2],
    ['a line across it', { line: line(120, 105, 200, 105) }, 2],
    ['a line elsewhere', { line: line(120, 185, 200, 185) }, 0],
  ])('keeps to %s', async (_, more, cells) => {
    const { edits, warnings } = await edited([cut(more)], road);
    expect(edits[0].cells).toBe(cells);
    expect(warnings.some((warning) => warning.startsWith('edits[0] changes nothing'))).toBe(cells === 0);
  });

  it('joins level land on both sides of a road, along a line', async () => {
    const dem = asciiGrid(10, 6, (x) => (x === 55 ? 2 : 0));
    const { model, edits } = await edited([cut({ line: line(30, 35, 80, 35), width: 10 })], dem);
    expect(edits[0]).toMatchObject({ cells: 1, pitsLeft: 0 });
    expect(valueAt(model, model.bed, 55, 35)).toBe(0);
  });

  const dam = { line: line(155, 80, 155, 130), crest: 22.5 };
  const reservoir = { at: [145, 105], level: 21.5 };

  it.each([
    ['that fails', { ...dam, reservoir, breach: 'instant' }],
    ['that stands', { ...dam, reservoir }],
    ['that is dry', dam],
  ])('goes neither through nor round a dam %s', async (_, entry) => {
    const project = { dams: [entry], water: [] };
    const [whole, { model }] = [await edited([], road, project), await edited([cut({ maxDepth: 50 })], road, project)];
    expect(model.bed).toEqual(whole.model.bed);
    expect(volumeOf(model)).toBe(volumeOf(whole.model));
  });

  it('never changes a reservoir, on any rough ground', async () => {
    const bumps = fc.array(fc.integer({ min: 0, max: 30 }), { minLength: 97, maxLength: 97 });
    const project = {
      dams: [{ line: line(155, 0, 155, 210), crest: 30, reservoir: { ...reservoir, level: 23 }, breach: 'instant' }],
      water: [],
    };
    await fc.assert(
      fc.asyncProperty(bumps, async (values) => {
        const dem = asciiGrid(
          30,
          21,
          (x, y) => floor(x, y) + values[cellAt({ ...square(30), rows: 21 }, [x, y]) % 97] / 10,
        );
        const [whole, { model }] = [await edited([], dem, project), await edited([cut()], dem, project)];
        expect(model.initial.depth).toEqual(whole.model.initial.depth);
      }),
      { ...SEEDED, numRuns: 15 },
    );
  });

  it("warns when it cuts an earlier edit's levee", async () => {
    const levee = { kind: 'levee', line: line(155, 0, 155, 210), crest: 22 };
    const { warnings } = await edited([levee, cut()], asciiGrid(30, 21, floor));
    expect(warnings).toEqual([
      expect.stringContaining('edits[1] cuts through 1 of the cells that earlier edits raised'),
    ]);
  });
});

it('a reservoir is filled on the edited ground', async () => {
  const dams = [{ line: line(50, -10, 50, 70), crest: 3, reservoir: { at: [45, 35], level: 2 }, breach: 'instant' }];
  const { model } = await edited([{ kind: 'raise', polygon: box(0, 0, 20, 60), height: 4 }], undefined, {
    dams,
    water: [],
  });
  expect(volumeOf(model)).toBe(30 * 60 * 2);
});

it.each([
  [{ kind: 'levy' }, 'edits[0].kind', 'must be "raise" or "levee"'],
  [{ kind: 'cut', maxDepth: 2, depth: 2 }, 'edits[0].depth', 'Did you mean "maxDepth"?'],
  [{ kind: 'levee', line: line(0, 0, 9, 9) }, 'edits[0]', 'either a "crest" or a "height"'],
  [{ kind: 'levee', line: line(0, 0, 9, 9), crest: { field: 'z' } }, 'edits[0].crest', 'does not come from a file'],
  [{ kind: 'raise', polygon: { file: 'none.geojson' }, height: 1 }, 'edits[0].polygon.file', 'none.geojson'],
])('refuses %j', async (edit, field, message) => {
  expect((await refusal(edited([edit]))).problems).toEqual([{ field, message: expect.stringContaining(message) }]);
});
