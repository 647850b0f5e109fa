import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { MemberBuilder } from '../../../src-main/ensemble/member-builder.ts';
import { drawMembers } from '../../../src-main/ensemble/sampling.ts';
import { loadProject } from '../../../src-main/project/load-project.ts';
import { DAM, run, writeStudy } from './support.ts';

const builderOf = async ({ projectFile }) => MemberBuilder.create(await loadProject(projectFile));
const FIXED = { breachWidth: 'fixed', formationTime: 'fixed' };
const ZONES = { manning: 0.03, zones: [{ polygon: [[500, 0], [1000, 0], [1000, 320], [500, 320]], manning: 0.1 }] }; // prettier-ignore
const RIVERS = [
  { name: 'Brook', at: [400, 150], discharge: 'brook.csv' },
  { name: 'Drain', at: [700, 170], discharge: 2 },
];
const TWO_RIVERS = { inflows: RIVERS.map((river) => ({ ...river, discharge: 2 })) };

it('by default scatters the average width and the time about those of the project', async () => {
  const builder = await builderOf(writeStudy());
  const rows = drawMembers(
    builder.variables.map(({ input }) => input),
    2000,
    1,
  );
  for (const [input, deviation] of [0.2, 0.35].entries()) {
    const logs = rows.map((row) => Math.log10(row[input]));
    expect(logs.filter((log) => log < 0)).toHaveLength(1000);
    // Cutting a bell off at three deviations leaves 0.9866 of its deviation.
    expect(Math.hypot(...logs) / Math.sqrt(2000)).toBeCloseTo(0.9866 * deviation, 3);
  }
  // 15 m at the floor, 7 m high, with sides of 1 in 1: 22 m on average.
  const breachAt = async (values) => (await builder.build(values)).model.structures.barriers[0].breach;
  expect(await breachAt([2, 3])).toMatchObject({ bottomWidth: 37, sideSlope: 1, formationTime: 300 });
  expect(await breachAt([0.25, 1])).toMatchObject({ bottomWidth: 0, sideSlope: 5.5 / 7, formationTime: 100 });
});

it('applies factors, shifts and values to what they name, and leaves the next member its own', async () => {
  const study = writeStudy({
    roughness: ZONES,
    inflows: RIVERS,
    edges: { east: 'open', north: { discharge: 4 } },
    dams: [{ ...DAM, reservoir: { ...DAM.reservoir, inflow: 10 } }],
    ensemble: {
      breachWidth: { of: 'Main', value: [10, 60] },
      formationTime: 'fixed',
      reservoirLevel: { shift: [-2, 0] },
      roughness: { factor: [0.5, 2] },
      inflow: [{ factor: [0.5, 3] }, { of: 'Brook', value: [10, 50] }],
      extraDuration: 100,
    },
  });
  writeFileSync(join(study.home, 'brook.csv'), 'time (s),discharge (m3/s)\n0,1\n100,8\n');
  const builder = await builderOf(study);
  expect(builder.variables.map(({ input }) => input.label)).toEqual(
    ['Breach width of Main', 'Reservoir level of Main', 'Roughness', 'Inflow', 'Inflow of Brook'], // prettier-ignore
  );
  await builder.build([20, -2, 0.5, 0.5, 10]);
  const { model, study: setup } = await builder.build([30, -1, 2, 3, 40]);
  expect(setup.dams[0]).toMatchObject({ breach: { bottomWidth: 23, formationTime: 200 }, reservoir: { level: 24 } });
  expect(new Set(model.manning)).toEqual(new Set(Float32Array.of(0.06, 0.2)));
  expect(model.inflows.map(({ discharge }) => discharge.flat())).toEqual([
    [0, 5, 100, 40],
    [0, 6],
    [0, 12],
    [0, 30],
  ]);
  expect(model.duration).toBe(500);
});

it("gives a levee's breach a draw of its own, and keeps the default for what no entry names", async () => {
  const breach = { formationTime: 60, bottomLevel: 17, bottomWidth: 10, sideSlope: 2 };
  const structures = [{ kind: 'levee', name: 'Bank', line: [[500, 10], [500, 310]], crest: [19, 21], breach }]; // prettier-ignore
  const builder = await builderOf(
    writeStudy({ structures, ensemble: { formationTime: { of: 'Bank', value: [9, 90] } } }),
  );
  expect(builder.variables.map(({ input }) => [input.label, input.field])).toEqual([
    ['Breach width of Main', undefined],
    ['Breach width of Bank', undefined],
    ['Formation time of Bank', 'ensemble.formationTime.value'],
    ['Formation time of Main', undefined],
  ]);
  expect((await builder.build([1, 2, 30, 4])).model.structures.barriers).toMatchObject([
    { breach: { bottomWidth: 15, formationTime: 400 } },
    { breach: { bottomWidth: 26, formationTime: 30 } },
  ]);
});

it('edits the ground once', async () => {
  const edits = [{ kind: 'raise', polygon: ZONES.zones[0].polygon, height: 1 }];
  const [plain, edited] = [await builderOf(writeStudy()), await builderOf(writeStudy({ edits }))];
  await edited.build([1, 1]);
  const beds = [(await edited.build([1, 1])).model.bed, plain.nominal.model.bed];
  expect([beds[0][0] - beds[1][0], beds[0][49] - beds[1][49]]).toEqual([0, expect.closeTo(1, 9)]);
});

it.each(
  [
    [
      { reservoirLevel: { shift: [-1, 2] } },
      /reservoirLevel\.shift: its high end, 2, cannot be run.*is above the crest/,
    ],
    [
      { reservoirLevel: { value: [10, 25] } },
      /reservoirLevel\.value: its low end, 10, cannot be run.*not below the level/,
    ],
    [{ reservoirLevel: { shift: { kind: 'normal', mean: 0, deviation: 0.5 } } }, /its high end, 1.5, cannot be run/],
    [{ breachWidth: { factor: [0, 2] } }, /breachWidth\.factor: its low end, 0, cannot be run.*without width/],
    [
      { roughness: { factor: { kind: 'normal', mean: 1, deviation: 0.5 } } },
      /reaches -0.5 at 3 deviations\. Give it a "low"/,
    ],
    [{ roughness: { factor: [2, 1] } }, /roughness\.factor: runs from 2 down to 1/],
    [{ roughness: { factor: { kind: 'triangular', low: 1, mode: 3, high: 2 } } }, /"mode", 3, outside its range/],
    [{ roughness: { factor: { kind: 'gamma' } } }, /factor\.kind: must be "uniform", "triangular"/],
    [{ roughness: { factor: { kind: 'normal', mean: 1, deviaton: 0.1 } } }, /Did you mean "deviation"/],
    [{ roughness: [0.03, 0.05] }, /ensemble\.roughness: must give a "factor" or "value"/],
    [{ breachWidth: [20, 50] }, /ensemble\.breachWidth\[0\]: must give a "factor" or "value"/],
    [{ roughness: { factor: [1, 2], value: [0, 1] } }, /Give exactly one/],
    [{ reservoirLevel: { factor: [0.9, 1] } }, /reservoirLevel\.factor: unknown key/],
    [{ breachWidth: { of: 'Mian', factor: [1, 2] } }, /breachWidth\.of: nothing is named "Mian"\. Did you mean "Main"/],
    [{ formationTime: [{ factor: [1, 2] }, { value: [1, 2] }] }, /formationTime\[1\]: applies to the same/],
    [{ roughness: { value: [0.02, 0.05] } }, /would replace the map of roughness/, { roughness: ZONES }],
    [{ inflow: { value: [1, 5] } }, /would apply to each of "Brook", "Drain"/, TWO_RIVERS],
    [FIXED, /Nothing varies/],
    [{ ...FIXED, roughness: { factor: [2, 2] }, inflow: { factor: [1, 2] } }, /inflow has no effect.*Nothing varies/],
    [undefined, /Nothing varies/, { dams: [{ ...DAM, breach: 'instant' }] }],
  ].map(([ensemble, message, more = {}]) => [ensemble, message, more]),
)('refuses %j before it writes anything', async (ensemble, message, more) => {
  const study = writeStudy({ ensemble, ...more });
  await expect(run(study)).rejects.toMatchObject({ name: 'InputError', message: expect.stringMatching(message) });
  expect(existsSync(study.folder)).toBe(false);
});
