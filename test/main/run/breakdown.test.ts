import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { closingSummary } from '../../../src-main/cli/run-text.ts';
import { FrameReader } from '../../../src-main/run/frame-reader.ts';
import { runProject } from '../../../src-main/run/run-project.ts';
import { nodePlatform } from '../../../src-main/solver/node-platform.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

// No valid project is known to break the solver, so the model is spoilt once it is built: the east edge, after 2.5 s.
vi.mock('../../../src-main/model/build-model.ts', async (original) => {
  const { buildModel } = await original();
  return {
    buildModel: async (loaded) => {
      const built = await buildModel(loaded);
      // prettier-ignore
      built.model.edges.east = { level: [[0, 6], [2.5, 6], [2.6, NaN]] };
      return built;
    },
  };
});

it('stops at a value that is not finite, names the place and time, and keeps what was written', async () => {
  const home = scratchFolder();
  const [projectFile, folder] = [join(home, 'flume.freshet'), join(home, 'run')];
  writeFileSync(
    join(home, 'flume.asc'),
    `ncols 100 nrows 1 xllcorner 400000 yllcorner 3800000 cellsize 1\n${'5 '.repeat(100)}`,
  );
  // prettier-ignore
  const polygon = [[400000, 3800000], [400050, 3800000], [400050, 3800001], [400000, 3800001]];
  const project = {
    format: 1,
    terrain: [{ file: 'flume.asc' }],
    water: [{ level: 7, polygon }],
    gauges: [{ name: 'Dam', at: [400050.5, 3800000.5] }],
    duration: 20,
    output: { gaugeInterval: 1, frameInterval: 1 },
  };
  writeFileSync(projectFile, JSON.stringify(project));

  const summary = await runProject({ projectFile, folder, platform: nodePlatform(), backend: 'cpu' });
  expect(JSON.parse(readFileSync(join(folder, 'summary.json'), 'utf8'))).toMatchObject({
    status: 'failed',
    error: expect.stringMatching(/x = 4000(97|98|99)\.5 m, y = 3800000\.5 m, t = [23]\.\d+ s/),
  });
  expect(closingSummary(summary, folder)).toMatch(/^Failed at/);
  expect(readFileSync(join(folder, 'gauges.csv'), 'utf8')).toContain('\nDam,2,');
  expect((await new FrameReader(folder).times()).slice(0, 3)).toEqual([0, 1, 2]);
});
