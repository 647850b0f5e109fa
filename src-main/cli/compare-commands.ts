import { basename, dirname, resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../src-common/input-error.ts';
import { globeOf } from '../../src-common/project/sphere.ts';
import { validateProject } from '../../src-common/project/validate.ts';
import { printComparison } from './comparison-text.ts';
import { addSolverOptions, Runner, type SolverOptions } from './run-command.ts';
import { cellText } from './run-text.ts';

interface CompareOptions {
  out?: string;
  overwrite?: boolean;
  json?: boolean;
}

async function writeDifference(folders: [string, string], out: string, overwrite: boolean): Promise<void> {
  const { depthDifference } = await import('../scenarios/depth-difference.ts');
  const { checkNotRunFile } = await import('../export/stored-run.ts');
  const { encodeGeotiff } = await import('../export/write-geotiff.ts');
  const { writeOutput } = await import('../files/write-output.ts');
  if (!/\.tiff?$/i.test(out)) throw new InputError(`${out} is to be a GeoTIFF. End its name with .tif.`);
  for (const folder of folders) await checkNotRunFile(folder, out);
  const bytes = await encodeGeotiff(await depthDifference(...folders));
  await writeOutput(dirname(out), { [basename(out)]: bytes }, overwrite);
}

async function compare(first: string, second: string, { out, overwrite = false, json }: CompareOptions): Promise<void> {
  const { compareRuns } = await import('../scenarios/compare-runs.ts');
  const comparison = await compareRuns([first, second]);
  if (out !== undefined) await writeDifference([first, second], out, overwrite);
  const [one, other] = [first, second].map((folder) => basename(resolve(folder)));
  if (json) console.log(JSON.stringify(comparison, null, 2));
  else printComparison(comparison, one === other ? [first, second] : [one, other], 'second');
}

async function checkResolution(
  folder: string,
  { json, ...options }: SolverOptions & { json?: boolean },
): Promise<void> {
  const { planCoarseRun, recordResolutionCheck, refuseChangedInputs } =
    await import('../scenarios/resolution-check.ts');
  const coarse = await planCoarseRun(folder);
  await refuseChangedInputs(coarse);
  const { path, document, scenario, cellSize } = coarse;
  const cells = (size: number): string => `${cellText(globeOf(document), size)} cells`;
  const { status } = await new Runner({ ...options, overwrite: true })
    .run({ path, project: validateProject(document, path), scenario }, coarse.folder)
    .catch((error: unknown) => {
      throw error instanceof InputError
        ? new InputError(`The rerun with ${cells(cellSize)} cannot start. ${error.message}`)
        : error;
    });
  if (status !== 'finished') throw new Error('The rerun with larger cells did not finish, so nothing was compared.');
  const check = await recordResolutionCheck(folder);
  if (json) console.log(JSON.stringify(check, null, 2));
  else printComparison(check, [cells(check.cellSize.first), cells(check.cellSize.second)], 'first');
}

export function addCompareCommands(program: Command): void {
  program
    .command('compare')
    .description('compare the peaks, arrivals and flooded area of two runs')
    .argument('<first>', 'a run folder')
    .argument('<second>', 'the run folder that is subtracted')
    .option('--out <file>', 'also write the difference in greatest depth, as a GeoTIFF')
    .option('--overwrite', 'replace that file')
    .option('--json', 'print JSON')
    .action(compare);
  addSolverOptions(
    program
      .command('check-resolution')
      .description('rerun with cells twice as large, and show how far the results move')
      .argument('<run>', 'the folder of a finished run'),
  )
    .option('--json', 'print JSON')
    .action(checkResolution);
}
