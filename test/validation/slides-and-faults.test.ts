import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeExample } from '../../src-main/example/write-example.ts';
import { buildModel } from '../../src-main/model/build-model.ts';
import { loadProject } from '../../src-main/project/load-project.ts';
import { asciiGrid, build } from '../main/model/support.ts';
import { scratchFolder } from '../support/scratch-folder.ts';
import { expectCaseToPass, run } from './support.ts';

const isLong = process.env.FRESHET_TESTS === 'all';
const peakOf = (readings) => Math.max(...readings.map(({ level }) => level));

/** A lake 30 m deep and 200 m wide between steep banks, behind a dam with 1 m of freeboard. */
async function reservoir(motions, { levels = 1, crest = 101, duration = 60 } = {}) {
  const dem = asciiGrid(96, 64, (_, y) => 70 + Math.max(0, Math.abs(y - 320) - 100) / 2);
  const project = {
    grid: { levels },
    dams: [
      {
        line: [
          [800, 0],
          [800, 640],
        ],
        crest,
        reservoir: { at: [400, 320], level: 100 },
      },
    ],
    gauges: [
      { name: 'Dam', at: [785, 325] },
      { name: 'Below', at: [855, 325] },
    ],
    motions,
    duration,
  };
  return build(project, { 'dem.asc': dem });
}

describe('a slide from a bank into a reservoir', () => {
  const slide = {
    kind: 'slide',
    line: [
      [500, 560],
      [500, 330],
    ],
    volume: 6e4,
    length: 120,
    width: 160,
    speed: 20,
  };

  test('sends a wave over the dam, alike with and without refinement, and makes no water', async () => {
    const peaks: number[] = [];
    for (const levels of [1, 3]) {
      const { model, warnings } = await reservoir([slide], { levels });
      expect(warnings.join()).not.toContain('motions');
      const { gauges, outcome } = await run(model, 'cpu');
      expect(outcome.volume.final / outcome.volume.initial).toBeCloseTo(1, 6);
      expect(gauges[1].at(-1)!.depth).toBeGreaterThan(0.01);
      peaks.push(peakOf(gauges[0]) - 100);
    }
    expect(peaks[0]).toBeGreaterThan(1);
    expect(Math.abs(peaks[1] / peaks[0] - 1)).toBeLessThan(0.1);
  });

  test('that creeps lifts the lake by its volume over the area', async () => {
    const { model } = await reservoir([{ ...slide, speed: 0.5 }], { crest: 110, duration: 800 });
    const { gauges } = await run(model, 'cpu');
    expect((gauges[0].at(-1)!.level - 100) / (6e4 / (800 * 320))).toBeCloseTo(1, 1);
  });
});

test('an earthquake that lifts a whole reservoir lifts its dam too', async () => {
  const fault = {
    kind: 'fault',
    at: [-5e3, 0],
    strike: 0,
    length: 2e5,
    width: 5e4,
    depth: 2e4,
    dip: 30,
    slip: 8,
    riseTime: 20,
  };
  const { gauges } = await run((await reservoir([fault])).model, 'cpu');
  expect(gauges[0].at(-1)!.level).toBeGreaterThan(102);
  expect(gauges[1].at(-1)!.depth).toBe(0);
});

test.runIf(isLong)('the elastic model ends within 2% of Okada', () => expectCaseToPass('elastic-fault', 'reference'));

test.runIf(isLong)("the coastal example's wave grows over the shelf, and floods the town", async () => {
  const { model, warnings } = await buildModel(
    await loadProject(await writeExample(join(scratchFolder(), 'é'), false, true)),
  );
  expect(warnings).toEqual([]);
  const { gauges, outcome } = await run({ ...model, duration: 900 }, 'cpu');
  const [, shelf, harbour, street] = gauges;
  expect(peakOf(harbour)).toBeGreaterThan(1.3 * peakOf(shelf));
  expect(street.find(({ depth }) => depth > 0.3)!.time).toBeGreaterThan(600);
  expect(outcome.cellSteps).toBeLessThan(1e8);
});
