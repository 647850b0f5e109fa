import { Command, CommanderError } from 'commander';
import { InputError } from '../../src-common/input-error.ts';
import { freshetVersion } from '../files/freshet-version.ts';

const EXIT = { done: 0, failed: 1, badInput: 2 };

function report(error: unknown): number {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  const text = error instanceof Error ? (process.env.FRESHET_DEBUG ? error.stack : error.message) : error;
  console.error(`error: ${text}`);
  return error instanceof InputError ? EXIT.badInput : EXIT.failed;
}

/** Reads the command line, does what it asks, and sets the exit status. */
export async function runProgram(commands: ((program: Command) => void)[]): Promise<void> {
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
  for (const add of commands) add(program);
  program.addHelpText(
    'after',
    '\nTo begin:\n  freshet example valley\n  freshet run valley/example.freshet --out valley/run',
  );

  try {
    await program.parseAsync();
  } catch (error) {
    process.exitCode = report(error);
  }
}
