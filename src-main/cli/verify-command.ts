import { InvalidArgumentError, Option } from 'commander';
import type { Command } from 'commander';
import { MOST_LEVELS } from '../../src-common/model.ts';
import { BACKENDS } from '../../src-common/results.ts';
import type { BackendName } from '../../src-common/results.ts';
import type { Verdict } from '../verify/run-case.ts';

interface VerifyOptions {
  backend: BackendName | 'auto';
  cases?: string;
  cellSize?: number;
  levels?: number;
  list?: boolean;
  json?: boolean;
}

function parseCellSize(text: string): number {
  const metres = Number(text);
  if (!(metres > 0 && Number.isFinite(metres))) throw new InvalidArgumentError('Give a size in metres, such as 20.');
  return metres;
}

function parseLevels(text: string): number {
  const levels = Number(text);
  if (Number.isInteger(levels) && levels >= 1 && levels <= MOST_LEVELS) return levels;
  throw new InvalidArgumentError(`Give a whole number from 1 to ${MOST_LEVELS}.`);
}

async function verify(names: string[], options: VerifyOptions): Promise<void> {
  const { CASES, selectCases } = await import('../verify/catalogue.ts');
  const { describeCases, describeVerdicts } = await import('../verify/describe-verdicts.ts');
  if (options.list) {
    console.log(options.json ? JSON.stringify(CASES, null, 2) : describeCases(CASES));
    return;
  }
  const { runCase } = await import('../verify/run-case.ts');
  const { nodePlatform } = await import('../solver/node-platform.ts');
  const choice = { platform: nodePlatform(), backend: options.backend };
  const cases = selectCases(names, options.cases);
  const data = { casesFolder: options.cases, cellSize: options.cellSize, levels: options.levels };
  const verdicts: Verdict[] = [];
  for (const [index, verifyCase] of cases.entries()) {
    console.error(`[${index + 1}/${cases.length}] ${verifyCase.title}`);
    verdicts.push(...(await runCase(verifyCase, choice, data)));
  }
  console.log(options.json ? JSON.stringify(verdicts, null, 2) : describeVerdicts(verdicts));
  if (verdicts.some(({ pass }) => !pass)) process.exitCode = 1;
}

export function addVerifyCommand(program: Command): void {
  program
    .command('verify')
    .description('compute cases with known answers, and compare')
    .argument('[names...]', 'cases or single checks (default: all)')
    .addOption(new Option('--backend <name>', 'where to compute').choices(['auto', ...BACKENDS]).default('auto'))
    .option('--cases <dir>', 'the folder with the data of the field cases; adds them')
    .option('--cell-size <metres>', 'the cell size for Malpasset (default: 20)', parseCellSize)
    .option('--levels <n>', 'the levels of refinement for Malpasset and Monai (default: 1)', parseLevels)
    .option('--list', 'name the cases and stop')
    .option('--json', 'print the results as JSON')
    .action(verify);
}
