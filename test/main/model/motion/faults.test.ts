import { describe, expect, test } from 'vitest';
import { pointAtOffset } from '../../../../src-common/globe.ts';
import { seededRandom } from '../../../../src-main/example/noise.ts';
import { transformBetween, WGS84 } from '../../../../src-main/import/reproject.ts';
import { okadaUplift } from '../../../../src-solver/earthquake/okada.ts';
import { seafloorHistory } from '../../../../src-solver/earthquake/seafloor-history.ts';
import { refusal } from '../support.ts';
import { DATE_LINE, lift, sea } from './support.ts';

const SHAPE = { width: 12e3, depth: 5e3, dip: 25, rake: 70, slip: 3 };
const NORTHWARD = {
  kind: 'fault',
  line: [
    [50_500, 35_500],
    [50_500, 65_500],
  ],
  ...SHAPE,
};
const exact = okadaUplift({ ...SHAPE, length: 30e3 }, 0.25);
const table = (text, rest = {}, options = {}) =>
  sea([{ kind: 'subfaults', file: 'f.csv', position: 'top-centre', ...rest }], {
    files: { 'f.csv': text },
    ...options,
  });
const HEAD = 'x,y,depth (km),length (km),width (km),strike,dip,rake,slip (m)';

function largestDifference(one, other, time = Infinity, { west = 500, south = 500, size = 1000 } = {}) {
  let most = 0;
  for (let cell = 0; cell < 10_000; cell += 7) {
    const [x, y] = [west + size * (cell % 100), south + size * Math.floor(cell / 100)];
    most = Math.max(most, Math.abs(lift(one, x, y, time) - (other.grid ? lift(other, x, y, time) : other(x, y))));
  }
  return most;
}

describe('a fault', () => {
  test('dips to the right of its line, and rises during its rise time', async () => {
    const { model, warnings } = await sea([{ ...NORTHWARD, start: 10, riseTime: 4 }]);
    expect(warnings).toEqual([]);
    expect(largestDifference(model, (x, y) => exact(y - 50_500, x - 50_500))).toBeLessThan(1e-3);
    expect(lift(model, 52_500, 50_500)).toBeGreaterThan(1);
    expect([9, 10, 11, 14].map((time) => lift(model, 52_500, 50_500, time) / lift(model, 52_500, 50_500))).toEqual([
      0, 0, 0.25, 1,
    ]);
  });

  test('is the same from each point that may name it, at any strike', async () => {
    const [sin, cos] = [0.6, 0.8];
    const strike = (Math.atan2(sin, cos) * 180) / Math.PI;
    const [drop, breadth] = [Math.sin, Math.cos].map((part) => 12e3 * part((25 * Math.PI) / 180));
    const point = (along, across) => [50e3 + along * sin + across * cos, 50e3 + along * cos - across * sin];
    const { model } = await sea([{ kind: 'fault', ...SHAPE, line: [point(-15e3, 0), point(3e3, 0), point(15e3, 0)] }]);
    for (const [position, at, depth] of [
      ['top-centre', point(0, 0), 5e3],
      ['top-corner', point(-15e3, 0), 5e3],
      ['centroid', point(0, breadth / 2), 5e3 + drop / 2],
      ['bottom-centre', point(0, breadth), 5e3 + drop],
      ['sift', point(0, breadth), 5e3],
    ]) {
      const other = await sea([{ kind: 'fault', ...SHAPE, position, at, depth, strike, length: 30e3 }]);
      expect(largestDifference(model, other.model), String(position)).toBeLessThan(1e-3);
    }
  });

  test('ruptures from the first point on', async () => {
    const { model } = await sea([{ ...NORTHWARD, ruptureSpeed: 1000 }]);
    const firstHalf = okadaUplift({ ...SHAPE, length: 15e3 }, 0.25);
    expect(largestDifference(model, (x, y) => firstHalf(y - 43e3, x - 50_500), 15.5)).toBeLessThan(0.02);
    expect(largestDifference(model, (x, y) => exact(y - 50_500, x - 50_500))).toBeLessThan(1e-3);
  });

  test('on a large grid is fine near by, is cut off nowhere, and stays within its memory', async () => {
    const shape = { ...SHAPE, depth: 400, width: 3000 };
    const line = [
      [50e3, 47e3],
      [50e3, 53e3],
    ];
    const { model } = await sea([{ kind: 'fault', ...shape, line }], { grid: { cellSize: 100 } });
    const small = okadaUplift({ ...shape, length: 6000 }, 0.25);
    expect(model.motions).toHaveLength(2);
    expect(model.motions!.flatMap(({ lifts }) => lifts).reduce((sum, { length }) => sum + length, 0)).toBeLessThan(1e6);
    const random = seededRandom(3);
    for (let trial = 0; trial < 2000; trial++) {
      const [x, y] = [0, 1].map(() => 50_050 + 100 * Math.round(499 * (2 * random() - 1) ** 3));
      expect(Math.abs(lift(model, x, y) - small(y - 50e3, x - 50e3))).toBeLessThan(2e-3);
    }
    expect(lift(model, 99_950, 50e3) / small(0, 49_950)).toBeCloseTo(1, 1);
  });

  test('keeps its size in metres on the sphere, across the date line', async () => {
    const shape = { ...SHAPE, depth: 60e3, width: 150e3, length: 400e3 };
    const { model } = await sea([{ kind: 'fault', ...shape, at: [-179, 60], strike: 90 }], DATE_LINE);
    for (const [east, north] of [
      [0, 0],
      [-190e3, -20e3],
      [220e3, -100e3],
      [0, -200e3],
    ]) {
      const [x, y] = pointAtOffset(model.grid, [181, 60], [east, north]);
      expect(Math.abs(lift(model, x, y) - okadaUplift(shape, 0.25)(east, -north))).toBeLessThan(0.03);
    }
  });

  test('is warned of if it lies far from the water, or outlasts the run', async () => {
    const { warnings } = await sea([
      {
        ...NORTHWARD,
        line: [
          [5e6, 0],
          [5e6, 1e4],
        ],
      },
      { ...NORTHWARD, start: 2000 },
    ]);
    expect(warnings).toEqual([
      expect.stringMatching(/^motions\[0\] hardly moves/),
      expect.stringMatching(/^motions\[1\] lasts until 2001 s/),
    ]);
  });

  test('is refused if it stands out of the ground', async () => {
    const fault = { kind: 'fault', ...SHAPE, depth: 1000, at: [0, 0], strike: 0, length: 1e4, position: 'centroid' };
    expect((await refusal(sea([fault]))).message).toMatch(/motions\[0\]: .* top edge 1536 m above the ground/);
  });
});

describe('the elastic model', () => {
  const fault = {
    ...NORTHWARD,
    line: [
      [50_500, -1e6],
      [50_500, 1e6],
    ],
    depth: 6e3,
    rake: -90,
    model: 'elastic',
    start: 5,
  };

  test.runIf(process.env.FRESHET_TESTS === 'all')(
    "moves the middle of a long fault as in plane strain, and ends at Okada's uplift",
    async () => {
      const { model } = await sea([fault]);
      const times = [0.3, 3, 6];
      const rock = { rigidity: 3e10, poisson: 0.25, density: 2500 };
      const { places, uplifts } = seafloorHistory({ ...fault, slip: -3, riseTime: 1 }, rock, {
        cells: 64,
        reach: 30e3,
        times,
      });
      for (const across of [-12e3, 2e3, 14e3]) {
        const column = places.findIndex((place) => place > across);
        const share = (places[column] - across) / (places[column] - places[column - 1]);
        times.forEach((time, index) => {
          const plane = share * uplifts[index][column - 1] + (1 - share) * uplifts[index][column];
          expect(Math.abs(lift(model, 50_500 + across, 50_500, 5 + time) - plane)).toBeLessThan(0.04);
        });
      }
      expect(largestDifference(model, (await sea([{ ...fault, model: 'okada' }])).model)).toBe(0);
    },
  );

  test.each([
    [{ rake: 80 }, 'pure dip slip'],
    [
      {
        line: [
          [0, 0],
          [0, 20e3],
        ],
      },
      '2 times as long',
    ],
    [
      {
        line: [
          [0, 0],
          [0, 1e5],
          [1, 2e5],
        ],
      },
      'a straight fault',
    ],
    [{ dip: 60 }, 'a dip of 35°'],
    [{ depth: 1000 }, 'at least 2400 m deep'],
    [{ ruptureSpeed: 2500 }, 'no rupture speed'],
    [{ riseTime: 100 }, 'rise time of 34 s'],
  ])('refuses %j', async (change, words) => {
    const { problems } = await refusal(sea([{ ...fault, ...change }]));
    expect(problems).toEqual([{ field: 'motions[0].model', message: expect.stringContaining(words) }]);
  });
});

describe('a table of subfaults', () => {
  test('adds up to the fault that it was cut from, each part in its time', async () => {
    const rows = Array.from({ length: 60 }, (_, index) => {
      const [along, down] = [1500 + 3000 * (index % 10), 1000 + 2000 * Math.floor(index / 10)];
      const [drop, breadth] = [Math.sin, Math.cos].map((part) => down * part((25 * Math.PI) / 180));
      return [50_500 + breadth, 35_500 + along, 5 + drop / 1000, 3, 2, 0, 25, 70, 3, along < 15e3 ? 0 : 20, 0];
    });
    const { model, inputs } = await table([`${HEAD},rupture time,rise time`, ...rows].join('\n'), {
      position: 'centroid',
    });
    const firstHalf = okadaUplift({ ...SHAPE, length: 15e3 }, 0.25);
    expect(largestDifference(model, (x, y) => firstHalf(y - 43e3, x - 50_500), 19.9)).toBeLessThan(1e-3);
    expect(largestDifference(model, (x, y) => exact(y - 50_500, x - 50_500), 20.1)).toBeLessThan(1e-3);
    expect(inputs.at(-1)).toMatch(/f\.csv$/);
  });

  test.each([
    [
      'semicolons and commas',
      'Model 3\n\nSlip [cm];X;Y;Depth_km;Length, km;WIDTH (m);Strike (°);Dip;Rake (rad)\r\n300;50500;50500;5,0;30;12000;0;25;1,22173\r\n',
      {},
    ],
    [
      'a row of units',
      'x,y,depth,length,width,strike,dip,rake,slip,note\nkm,km,km,km,km,deg,deg,deg,m\n50.5,50.5,5,30,12,0,25,70,3,"a, b"\n\nSource: me',
      {},
    ],
    [
      'a comment for headings',
      '# east north dep len wid str dip rake slip\n50500 50500 5 30 12 360 25 70 3\n',
      { lengthUnit: 'km', slipUnit: 'm' },
    ],
    ['the depth of the bottom', `${HEAD.replace('depth', 'Bottom depth')}\n50500,50500,10.07142,30,12,0,25,70,3`, {}],
  ])('is read with %s', async (_, text, rest) => {
    const { model, warnings } = await table(text, rest);
    expect(warnings).toEqual([]);
    expect(largestDifference(model, (x, y) => exact(y - 50_500, x - 50_500))).toBeLessThan(1e-3);
  });

  test("turns a true strike to the grid's north, with longitudes of either kind", async () => {
    const place = { crs: 'EPSG:32606', west: 600e3, south: 6600e3 };
    const { forward } = transformBetween(WGS84, { epsg: 32606 });
    const ends = [-15e3, 15e3].map((north) => forward([-144.3, 60 + north / 111_412]));
    const drawn = await sea([{ ...NORTHWARD, line: ends }], place);
    const differenceWith = async (longitude, rest = {}) => {
      const { model } = await table(
        `${HEAD.replace('x,y', 'Longitude,Latitude')}\n${longitude},60,5,30,12,0,25,70,3`,
        rest,
        place,
      );
      return largestDifference(model, drawn.model, Infinity, { west: 600_500, south: 6_600_500 });
    };
    expect(await differenceWith(-144.3)).toBeLessThan(2e-3);
    expect(await differenceWith(215.7)).toBeLessThan(2e-3);
    expect(await differenceWith(215.7, { north: 'grid' })).toBeGreaterThan(0.05);
  });

  test.each([
    [`${HEAD}\n0,0,5,30,12,0,25,70,3`, { position: undefined }, /position: is missing/],
    [`${HEAD.replace(' (km)', '')}\n0,0,5,30,12,0,25,70,3`, {}, /f\.csv: line 1: "depth" has no unit/],
    [`${HEAD.replace('(km)', '(miles)')}\n0,0,5,30,12,0,25,70,3`, {}, /line 1: the unit in "depth \(miles\)"/],
    [`${HEAD.replace('rake', 'angle')}\n0,0,5,30,12,0,25,70,3`, {}, /no heading names the rake/],
    [
      `${HEAD}\n0,0,5,30,12,0,25,70,3\n0,0,-5,30,12,0,25,70,3`,
      {},
      /line 3: "depth \(km\)" is -5, but must lie between 0 and 800/,
    ],
    [`${HEAD}\n0,0,5,30,12,0,,70,3`, {}, /line 2: a number is missing/],
    [`${HEAD}\n0,0,5,5,30,12,0,25,70,3`, {}, /line 2: has 10 values under 9 headings/],
    [`${HEAD}\n0,0,5,30,12,0,25,70,0`, {}, /has no slip/],
    [`${HEAD}\n0,0,1,30,12,0,25,70,3`, { position: 'centroid' }, /line 2: .* above the ground/],
    [`${HEAD.replace('x,y', 'lon,lat')}\n0,0,5,30,12,0,25,70,3`, {}, /coordinates are local/],
    ['0,0,5,30,12,0,25,70,3', {}, /no row of headings/],
  ])('is refused: %#', async (text, rest, words) => {
    expect((await refusal(table(text, rest))).message).toMatch(words);
  });
});
