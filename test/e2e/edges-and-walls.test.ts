import { expect, it } from 'vitest';
import { asciiGrid, box } from '../main/model/support.ts';
import { studyOn } from '../support/small-run.ts';

const level = (columns, rows) => asciiGrid(columns, rows, () => 0, { size: 1 });
const smooth = { roughness: { manning: 0 } };
const periodic = { west: 'periodic', east: 'periodic', south: 'periodic', north: 'periodic' };

it('makes the waves of linear theory with a moving wall', async () => {
  const { rowsAt } = await studyOn(level(400, 4)).run({
    ...smooth,
    water: [{ level: 1 }],
    edges: { west: { paddle: { stroke: 0.1, period: 20 } }, east: 'open' },
    gauges: [{ name: 'Near', at: [50.5, 2] }],
    duration: 100,
  });
  const [celerity, frequency] = [Math.sqrt(9.81), (2 * Math.PI) / 20];
  const height = (0.05 * frequency) / celerity;
  for (const { time_s, level_m } of rowsAt('Near').filter(({ time_s }) => time_s > 60))
    expect(Math.abs((level_m - 1) / height - Math.cos(frequency * (time_s - 50.5 / celerity)))).toBeLessThan(0.07);
});

it.each(['split', 'unsplit'])('is alike on both sides of a periodic edge, by the %s update', async (update) => {
  const { run } = studyOn(level(32, 32));
  const humpAt = (x, y, folder) =>
    run(
      {
        ...smooth,
        numerics: { update },
        water: [{ level: 1 }, { level: 1.2, polygon: box(x, y, x + 4, y + 4) }],
        edges: periodic,
        gauges: [{ name: 'Beside', at: [(x + 26.5) % 32, (y + 28.5) % 32] }],
        duration: 8,
      },
      `--out ${folder}`,
    );
  const [across, within] = [await humpAt(0, 0, 'across'), await humpAt(16, 16, 'within')];
  const levels = ({ rowsAt }) => rowsAt('Beside').map(({ level_m }) => level_m);
  expect(Math.max(...levels(across))).toBeGreaterThan(1.02);
  expect(levels(across)).toEqual(levels(within).map((value) => expect.closeTo(value, 5)));
  expect([across.summary.numerics.update, across.summary.volume.outflow]).toEqual([update, 0]);
});

it('keeps a current along slanted walls', async () => {
  const { run } = studyOn(level(48, 32));
  // Bands that rise by two in three, and so meet themselves across the edges.
  const band = (from, to) => [
    [-3, from - 2],
    [51, from + 34],
    [51, to + 34],
    [-3, to - 2],
  ];
  const walls = [-64, -32, 0].map((rise) => ({ polygon: band(rise + 16.3, rise + 32.3) }));
  const current = {
    ...smooth,
    water: [{ level: 1, velocity: [0.6, 0.4] }],
    edges: periodic,
    gauges: [{ name: 'Middle', at: [24.5, 24.5] }],
    duration: 120,
  };
  const { rowsAt, summary } = await run({ ...current, walls });
  const { velocity_x_ms, velocity_y_ms, depth_m } = rowsAt('Middle').at(-1);
  expect([velocity_x_ms, velocity_y_ms, depth_m]).toEqual([0.6, 0.4, 1].map((value) => expect.closeTo(value, 4)));
  expect(Math.abs(summary.volumeError)).toBeLessThan(1e-5);
});

it('holds water behind a wall thinner than a cell', async () => {
  const { rowsAt, summary } = await studyOn(level(64, 32)).run({
    grid: { levels: 3 },
    water: [{ level: 2, polygon: box(0, 0, 15, 32) }],
    walls: [
      {
        polygon: [
          [20.2, -1],
          [20.3, -1],
          [41.3, 33],
          [41.2, 33],
        ],
      },
    ],
    gauges: [
      { name: 'Before', at: [25, 16] },
      { name: 'Behind', at: [34, 16] },
    ],
    duration: 40,
  });
  expect(rowsAt('Before').at(-1).depth_m).toBeGreaterThan(0.5);
  expect(rowsAt('Behind').filter(({ depth_m }) => depth_m > 0)).toEqual([]);
  expect(summary.warnings).toEqual([expect.stringMatching(/thinner than a cell/)]);
});
