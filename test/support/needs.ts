import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** What `obtain` gives. If it throws, `tests` are to be skipped, with a message. In CI that is a failure. */
export function obtainOrSkip<Need>(tests: string, obtain: () => Need) {
  try {
    return obtain();
  } catch (error) {
    if (process.env.CI) throw new Error(`CI must not skip ${tests}. ${error.message}`, { cause: error });
    console.warn(`Skipping ${tests}. ${error.message}`);
    return undefined;
  }
}

/** On Windows, to signal another process is to kill it. */
export const hasSignals = process.platform !== 'win32';

/** Windows allows links only to administrators, or in Developer Mode. */
export function canLink() {
  const folder = mkdtempSync(join(tmpdir(), 'freshet-'));
  const link = () => (symlinkSync('nowhere', join(folder, 'link')), true);
  try {
    return obtainOrSkip('the tests of links', link) ?? false;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Whether a program is installed. In CI it must be. */
export function hasProgram(program: string, versionFlag: string, tests: string) {
  const check = () => {
    if (spawnSync(program, [versionFlag]).status !== 0) throw new Error(`${program} is not installed.`);
    return true;
  };
  return obtainOrSkip(tests, check) ?? false;
}
