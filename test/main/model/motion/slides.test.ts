import { describe, expect, test } from 'vitest';
import { areaOfCell, centreOf } from '../../../../src-common/geometry-grid.ts';
import { seededRandom } from '../../../../src-main/example/noise.ts';
import { refusal } from '../support.ts';
import { DATE_LINE, lift, sea } from './support.ts';

const SLIDE = {
  kind: 'slide',
  line: [
    [205, 505],
    [805, 505],
  ],
  volume: 1e5,
  length: 200,
  width: 120,
  speed: 20,
};
const slide = (change = {}, options = {}) => sea([{ ...SLIDE, ...change }], { size: 10, ...options });

/** The volume above the bed and the net volume, m³, and where the first has its middle. */
function survey(model, time) {
  let [heap, net, east] = [0, 0, 0];
  const only = { motions: model.motions.map((part) => around(part, time)) };
  for (let cell = 0; cell < model.bed.length; cell++) {
    const [x, y] = centreOf(model.grid, cell);
    const volume = lift(only, x, y, time) * areaOfCell(model.grid, cell);
    net += volume;
    heap += Math.max(0, volume);
    east += x * Math.max(0, volume);
  }
  return { heap, net, east: east / heap };
}

function around(part, time) {
  const last = Math.max(
    0,
    part.times.findLastIndex((at) => at <= time),
  );
  return { ...part, times: part.times.slice(last, last + 2), lifts: part.lifts.slice(last, last + 2) };
}

describe('a slide', () => {
  test('has half a sine wave of speed, and leaves a hollow as large as its heap', async () => {
    const { model, warnings } = await slide({ start: 3 });
    expect(warnings).toEqual([]);
    const lasts = (Math.PI * 600) / (2 * 20);
    for (const share of [0.5, 0.77, 1]) {
      const { heap, east } = survey(model, 3 + share * lasts);
      expect(heap / 1e5).toBeCloseTo(1, 5);
      expect(east).toBeCloseTo(205 + 300 * (1 - Math.cos(Math.PI * share)), 0);
    }
    const thickness = 1e5 / (100 * 60 * (Math.PI / 2 - 2 / Math.PI));
    expect([lift(model, 205, 505), lift(model, 805, 505), lift(model, 855, 505), lift(model, 805, 535)]).toEqual(
      [-1, 1, 0.5, 0.5].map((share) => expect.closeTo(share * thickness, 1)),
    );
  });

  test('follows a table', async () => {
    const { model } = await slide({
      speed: undefined,
      travel: [
        [10, 300],
        [40, 300],
        [50, 500],
      ],
    });
    expect([8, 25, 45, 99].map((time) => Math.round(survey(model, time).east))).toEqual([445, 505, 605, 705]);
  });

  test('makes no ground at any time, on any path', async () => {
    const random = seededRandom(63);
    for (let trial = 0; trial < 4; trial++) {
      const line = Array.from({ length: 5 }, () => [200 + 600 * random(), 200 + 600 * random()]);
      const { model } = await slide({ line, length: 90 + 100 * random(), width: 90 + 100 * random() });
      expect(model.motions!.length).toBeGreaterThan(1);
      for (const time of [150 * random(), 1e3]) expect(Math.abs(survey(model, time).net)).toBeLessThan(1);
    }
  });

  test('keeps its volume on the sphere', async () => {
    const { model } = await slide(
      {
        line: [
          [176, 65],
          [-176, 55],
        ],
        volume: 1e12,
        length: 300e3,
        width: 200e3,
      },
      DATE_LINE,
    );
    const { heap, net, east } = survey(model, Infinity);
    expect([heap / 1e12, net / 1e12, east]).toEqual([
      expect.closeTo(1, 4),
      expect.closeTo(0, 4),
      expect.closeTo(184, 1),
    ]);
  });

  test.each([
    [{ volume: 1e7 }, /volume: would make the mass 1780 m thick/],
    [{ volume: 100, width: 20 }, /too small for the grid/],
    [
      {
        speed: undefined,
        travel: [
          [0, 0],
          [10, 700],
        ],
      },
      /travel: goes 700 m, but the path is 600 m long/,
    ],
    [{ travel: [[0, 0]] }, /either a "speed" or a "travel"/],
    [
      {
        line: [
          [0, 0],
          [1e6, 0],
        ],
      },
      /more than 2500 steps/,
    ],
  ])('is refused with %j', async (change, words) => expect((await refusal(slide(change))).message).toMatch(words));
});
