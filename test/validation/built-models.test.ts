import { expect, it } from 'vitest';
import { centreOf } from '../../src-common/geometry-grid.ts';
import { asciiGrid, box, build } from '../main/model/support.ts';
import { expectNear, run, volumeOf } from './support.ts';

it.each([
  [0, 480, 1],
  [0, 480, 3],
  [130, 310, 3],
])('no flood crosses a thin levee from x = %i to %i m, on %i levels', async (south, north, levels) => {
  const edits = [
    {
      kind: 'levee',
      line: [
        [south, 0],
        [north, 480],
      ],
      crest: 5,
    },
  ];
  const project = { edits, grid: { levels }, water: [{ level: 2, polygon: box(0, 300, 150, 480) }], duration: 200 };
  const { model } = await build(project, { 'dem.asc': asciiGrid(48, 48, () => 0) });
  const { maxDepth } = (await run(model, 'cpu')).outcome.maps;
  const beyond = [...maxDepth.keys()]
    .filter((cell) => maxDepth[cell] > 0)
    .map((cell) => centreOf(model.grid, cell))
    .map(([x, y]) => x - (south + ((north - south) * y) / 480));
  expect(Math.max(...beyond)).toBeLessThan(0);
  expect(Math.max(...beyond)).toBeGreaterThan(-15);
});

it("a river between a discharge edge and a slope edge runs at Manning's depth", async () => {
  const edges = { west: { discharge: 80 }, east: { slope: 0.002 } };
  const dem = asciiGrid(60, 2, (x) => -0.002 * x, { size: 20 });
  const { model } = await build({ edges, roughness: { manning: 0.03 }, duration: 4000 }, { 'dem.asc': dem });
  const { depth } = await run(model, 'cpu');
  for (const cell of [30, 59]) expectNear(depth[cell], ((0.03 * 2) / Math.sqrt(0.002)) ** 0.6, 0.02);
});

it("a project's outflow and losses take what they say from a pond", async () => {
  const { model } = await build({
    water: [{ level: 1 }],
    outflows: [{ at: [55, 35], discharge: 2 }],
    losses: { zones: [{ polygon: box(0, 0, 50, 60), continuingMmPerHour: 3600 }] },
  });
  const { depth, outcome } = await run(model, 'cpu');
  expectNear(outcome.volume.terms.outflows, 200, 1e-4);
  expectNear(outcome.volume.terms.losses, 300, 1e-4);
  expectNear(volumeOf(model, depth), 5500, 1e-4);
});
