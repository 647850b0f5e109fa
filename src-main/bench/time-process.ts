import { spawn } from 'node:child_process';

/** Characters of a command's output that are kept, to show why it failed. */
const KEPT_OUTPUT = 2000;

export interface TimedProcess {
  seconds: number;
  /** When it was started, in milliseconds since 1970. */
  startedAt: number;
  status: number | null;
  /** How it ended, in words, unless with status 0. */
  failure?: string;
  /** The end of what it printed. */
  output: string;
}

/** Times a program from its start to its exit. Without `args`, `command` is a line for the platform's shell. */
export function timeProcess(command: string, args?: string[], signal?: AbortSignal): Promise<TimedProcess> {
  return new Promise((resolve, reject) => {
    const [startedAt, began] = [Date.now(), performance.now()];
    const child = spawn(command, args ?? [], {
      shell: !args,
      stdio: ['ignore', 'pipe', 'pipe'],
      // The packaged app's own executable stands in for Node.
      env: args && process.versions.electron ? { ...process.env, ELECTRON_RUN_AS_NODE: '1' } : process.env,
      signal,
    });
    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => (output = (output + text).slice(-KEPT_OUTPUT)));
    }
    child.on('error', reject).on('close', (status, endedBy) => {
      const seconds = (performance.now() - began) / 1000;
      const failure = endedBy ? `was ended by ${endedBy}` : status ? `exited with status ${status}` : undefined;
      resolve({ seconds, startedAt, status, failure, output: output.trim() });
    });
  });
}
