import type { AdjointResponses } from '../../../src-common/api/adjoint-messages.ts';
import { validateProject } from '../../../src-common/project/validate.ts';
import { sensitivityFiles } from '../../adjoint/sensitivity-files.ts';
import { studySources } from '../../adjoint/study-sources.ts';

async function rankForWindow(path: string, document: object): Promise<AdjointResponses['adjoint.rank']> {
  const study = await studySources({ path, project: validateProject(document) });
  const { grid, response, responseTime, sources, warnings } = study;
  const files = Object.entries(await sensitivityFiles(study)).map(([name, parts]) => [name, Buffer.concat(parts)]);
  return { grid, response, responseTime, sources, warnings, files: Object.fromEntries(files) };
}

export const ADJOINT_TASKS = { rankForWindow };
