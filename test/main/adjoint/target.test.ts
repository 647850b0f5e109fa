import { expect, it } from 'vitest';
import { asciiGrid, box, build, refusal, sum } from '../model/support.ts';
import { LAKE, lakeProject } from './support.ts';

const lake = (adjoint = {}, more = {}) =>
  build(lakeProject({ ...more, adjoint: { ...lakeProject().adjoint, ...adjoint } }), { 'dem.asc': LAKE });

it('finds the still level under a wave, and warns of what is left coarse', async () => {
  const gauges = [
    { name: 'Inside', at: [4700, 1500] },
    { name: 'Far', at: [500, 500] },
  ];
  const water = [{ level: 100 }, { level: 101, polygon: box(4000, 1000, 5000, 2000) }];
  const { model, warnings } = await lake({ start: 100 }, { gauges, water });
  expect(model.adjoint).toMatchObject({ stillLevel: 100, start: 100, flagging: 'error' });
  expect(model.adjoint.cells).toHaveLength(16);
  expect(sum(model.adjoint.sea)).toBe(model.bed.filter((bed) => bed < 100).length);
  expect(warnings.filter((warning) => warning.startsWith('adjoint'))).toEqual([
    expect.stringMatching(/from 100 s to 260 s\. Results elsewhere and at other times are coarse/),
    expect.stringMatching(/gauges outside its target.*: "?Far"?\.$/),
  ]);
});

it("takes a reservoir for the target's sea, and not the water below its dam", async () => {
  const dam = { line: box(0, -10, 300, 210).slice(1, 3), crest: 12, reservoir: { at: [100, 100], level: 10 } };
  const project = { grid: { levels: 2 }, water: [{ level: 2 }], dams: [dam] };
  const { model, warnings } = await build(
    { ...project, adjoint: { polygon: box(50, 50, 100, 100), end: 50 } },
    { 'dem.asc': asciiGrid(100, 20, () => 0) },
  );
  expect([model.adjoint.stillLevel, sum(model.adjoint.sea)]).toEqual([10, 30 * 20]);
  expect(warnings.join()).toMatch(/cannot see water that runs over land/);
});

it.each([
  [{}, { grid: { levels: 1 } }, /no effect on a run on a uniform grid/],
  [{}, { water: [{ level: 100 }, { level: 115, polygon: box(0, 0, 1000, 4000) }] }, /far from that/],
])('warns where it cannot help: %j %j', async (adjoint, more, warning) => {
  expect((await lake(adjoint, more)).warnings.join()).toMatch(warning);
});

it.each([
  [{ polygon: box(5750, 1000, 5950, 1200) }, 'adjoint.polygon', /all dry land/],
  [{ polygon: box(9000, 1000, 9500, 1200) }, 'adjoint.polygon', /outside the terrain/],
  [{ start: 300, end: 400 }, 'adjoint.start', /the run ends at 260 s/],
  [{ start: 200, end: 100 }, 'adjoint.end', /not after the start/],
  [{ end: undefined }, 'adjoint.end', /missing/],
  [{ end: 1e9 }, 'adjoint.end', /too late.*Give \d+ s or less/],
  [{ coarsening: 3 }, 'adjoint.coarsening', /1, 2, 4/],
])('refuses %j', async (adjoint, field, message) => {
  expect((await refusal(lake(adjoint))).problems).toEqual([{ field, message: expect.stringMatching(message) }]);
});
