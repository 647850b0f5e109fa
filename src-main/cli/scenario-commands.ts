import { join } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import type { StudyOptions } from '../scenarios/add-usual-scenarios.ts';
import { printable, printComparison } from './comparison-text.ts';
import { addCheckpointOptions, addSolverOptions, Runner, type SolverOptions } from './run-command.ts';
import { closingSummary } from './run-text.ts';

function parseNumber(text: string): number {
  if (/^-?\d+(\.\d+)?(e\d+)?$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a number, such as 102.5.');
}

async function runAll(projectFile: string, names: string[], options: SolverOptions & { out: string }): Promise<void> {
  const { runScenarios, SCENARIOS_FILE } = await import('../scenarios/run-scenarios.ts');
  const runner = new Runner(options);
  const { set, isComplete } = await runScenarios({
    projectFile,
    names,
    folder: options.out,
    overwrite: options.overwrite ?? false,
    resume: Boolean(options.resume),
    signal: runner.stopped,
    run: async (loaded, folder) => {
      console.error(`Scenario: ${printable(loaded.scenario!)}`);
      const summary = await runner.run(loaded, folder);
      console.log(`${printable(loaded.scenario!)}: ${closingSummary(summary, folder)}\n`);
      return summary;
    },
  });
  for (const difference of set.differences) {
    printComparison(difference, [difference.first, difference.second], 'second');
    console.log(`Difference in depth: ${join(options.out, difference.depthFile)}\n`);
  }
  console.log(join(options.out, SCENARIOS_FILE));
  if (!isComplete) process.exitCode = 1;
}

async function addUsual(projectFile: string, options: StudyOptions): Promise<void> {
  const { addUsualScenarios } = await import('../scenarios/add-usual-scenarios.ts');
  const { added, notes } = await addUsualScenarios(projectFile, options);
  for (const note of notes) console.error(`note: ${note}`);
  for (const { name, description } of added) console.log(`${name}: ${description}`);
}

export function addScenarioCommands(program: Command): void {
  program
    .command('add-scenarios')
    .description('add the usual three scenarios: dry-day failure, failure in a flood, and that flood alone')
    .argument('<project>', 'the .freshet file, which is changed')
    .requiredOption('--hydrograph <file>', "the flood's discharge into the reservoir over time")
    .option('--dam <name>', 'the dam that fails, if there are several')
    .option('--fail-at <m>', 'the water level at which it fails in the flood (default: its crest)', parseNumber)
    .option('--duration <s>', 'of the runs with the flood (default: enough for a breach at its peak)', parseNumber)
    .option('--overwrite', 'replace scenarios of the same names')
    .action(addUsual);
  const command = addSolverOptions(
    program
      .command('scenarios')
      .description("run a project's scenarios in turn, and compare them")
      .argument('<project>', 'the .freshet file')
      .argument('[names...]', 'the scenarios to run (default: all)')
      .requiredOption('--out <dir>', 'new or empty; each run gets a folder in it'),
  ).option('--overwrite', 'replace the runs in the folder; other files stay');
  addCheckpointOptions(command, 'the runs in the folder').action(runAll);
}
