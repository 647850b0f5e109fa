import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import type { Prediction } from '../../src-common/adjoint.ts';
import { InputError } from '../../src-common/input-error.ts';
import { textTable } from '../verify/text-table.ts';

const MOST_ROWS = 20;

interface Options {
  out: string;
  scenario?: string;
  overwrite?: boolean;
  json?: boolean;
}

const rounded = (value: number | undefined, digits: number): string =>
  value === undefined ? 'none' : String(Number(value.toPrecision(digits)));

function describeRanking(sources: Prediction[]): string {
  const rows = sources
    .slice(0, MOST_ROWS)
    .map(({ name, crest, crestTime, trough, arrival }) => [
      name,
      ...[rounded(crest, 3), rounded(crestTime, 4), rounded(trough, 3), rounded(arrival, 4)],
    ]);
  const table = textTable([['Source', 'Crest, m', 'At, s', 'Trough, m', 'Arrival, s'], ...rows], [1, 2, 3, 4]);
  return sources.length > MOST_ROWS ? `${table}\nand ${sources.length - MOST_ROWS} more in sources.csv` : table;
}

async function rank(projectFile: string, { out, scenario, overwrite = false, json }: Options): Promise<void> {
  const { blameScenario, loadProject } = await import('../project/load-project.ts');
  const { studySources } = await import('../adjoint/study-sources.ts');
  const { SENSITIVITY_FILES, sensitivityFiles } = await import('../adjoint/sensitivity-files.ts');
  const { listOutputFolder } = await import('../files/output-folder.ts');
  const { writeOutput } = await import('../files/write-output.ts');
  const loaded = await loadProject(projectFile, scenario);
  await listOutputFolder(out);
  const taken = SENSITIVITY_FILES.map((name) => join(out, name)).find((path) => existsSync(path));
  if (taken && !overwrite) throw new InputError(`${taken} already exists. Choose another folder, or add --overwrite.`);
  const study = await studySources(loaded).catch((error: unknown) => Promise.reject(blameScenario(loaded, error)));
  const paths = await writeOutput(out, await sensitivityFiles(study), overwrite);
  for (const warning of [...(loaded.warnings ?? []), ...study.warnings]) console.error(`warning: ${warning}`);
  if (json) console.log(JSON.stringify(study.sources, null, 2));
  else console.log([...(study.sources.length > 0 ? [describeRanking(study.sources), ''] : []), ...paths].join('\n'));
}

export function addAdjointCommand(program: Command): void {
  program
    .command('adjoint')
    .description("rank a project's sources of waves for its target, and map where a disturbance matters")
    .argument('<project>', 'the .freshet file, with an "adjoint"')
    .requiredOption('--out <dir>', 'the folder for the maps and tables')
    .option('--scenario <name>', "one of the project's scenarios (default: the project as it stands)")
    .option('--overwrite', 'replace the files if they exist')
    .option('--json', 'print the ranking as JSON')
    .action(rank);
}
