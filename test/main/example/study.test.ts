import { expect, it } from 'vitest';
import { writeExample } from '../../../src-main/example/write-example.ts';
import { prepareAssessment } from '../../../src-main/hazard/assessment.ts';
import { buildModel } from '../../../src-main/model/build-model.ts';
import { loadProject } from '../../../src-main/project/load-project.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

it('builds each of its scenarios without a warning', async () => {
  const path = await writeExample(scratchFolder());
  const modes = [];
  for (const { name } of (await loadProject(path)).project.scenarios) {
    const loaded = await loadProject(path, name);
    const built = await buildModel(loaded);
    expect([...built.warnings, ...(await prepareAssessment(loaded, built)).warnings]).toEqual([]);
    modes.push(loaded.project.dams[0].breach?.mode);
  }
  expect(modes).toEqual(['piping', 'overtopping', undefined]);
});
