import { Command, CommanderError } from 'commander';
import { InputError } from '../../src-common/input-error.ts';
import { freshetVersion } from '../files/freshet-version.ts';
import { addAdjointCommand } from './adjoint-command.ts';
import { addBenchCommand } from './bench-command.ts';
import { addBreachCommand } from './breach-command.ts';
import { addChannelCommand } from './channel-command.ts';
import { addCompareCommands } from './compare-commands.ts';
import { addEnsembleCommand } from './ensemble-command.ts';
import { addExampleCommand } from './example-command.ts';
import { addExportCommand } from './export-command.ts';
import { addPackCommands } from './pack-commands.ts';
import { addInspectCommand } from './inspect-command.ts';
import { addReportCommand } from './report-command.ts';
import { addRunCommand } from './run-command.ts';
import { addScenarioCommands } from './scenario-commands.ts';
import { addServeCommand } from './serve-command.ts';
import { addVerifyCommand } from './verify-command.ts';

const EXIT = { done: 0, failed: 1, badInput: 2 };

function report(error: unknown): number {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  const text = error instanceof Error ? (process.env.FRESHET_DEBUG ? error.stack : error.message) : error;
  console.error(`error: ${text}`);
  return error instanceof InputError ? EXIT.badInput : EXIT.failed;
}

// A reader that has gone, as in `freshet run … | head`, is no reason to lose a run.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

const program = new Command('freshet')
  .description('Flood and dam-break modelling.')
  .version(freshetVersion())
  .showHelpAfterError('Add --help for usage.')
  .exitOverride();
for (const add of [
  addExampleCommand,
  addInspectCommand,
  addBreachCommand,
  addChannelCommand,
  addRunCommand,
  addScenarioCommands,
  addCompareCommands,
  addEnsembleCommand,
  addAdjointCommand,
  addReportCommand,
  addExportCommand,
  addPackCommands,
  addServeCommand,
  addVerifyCommand,
  addBenchCommand,
])
  add(program);
program.addHelpText(
  'after',
  '\nTo begin:\n  freshet example valley\n  freshet run valley/example.freshet --out valley/run',
);

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = report(error);
}
