import { flipFuses, FuseV1Options, FuseVersion } from '@electron/fuses';
import { cpSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';

/** The program of a packaged or installed Freshet, which the tests of the shell then use in place of the checkout. */
export const PACKAGED_APP = process.env.FRESHET_APP ? resolve(process.env.FRESHET_APP) : undefined;

/**
 * Playwright drives the main process through Node's inspector, which a fuse turns off. This copies the app into a
 * folder, turns that one fuse on, and gives the copy's program.
 */
export async function inspectableCopy(program: string, folder: string) {
  const isMac = process.platform === 'darwin';
  // On macOS the program is Freshet.app/Contents/MacOS/Freshet.
  const app = isMac ? resolve(program, '../../..') : dirname(program);
  const copy = join(folder, basename(app));
  cpSync(app, copy, { recursive: true, verbatimSymlinks: true });
  const copiedProgram = join(copy, relative(app, program));
  await flipFuses(isMac ? copy : copiedProgram, {
    version: FuseVersion.V1,
    resetAdHocDarwinSignature: isMac,
    [FuseV1Options.EnableNodeCliInspectArguments]: true,
  });
  return copiedProgram;
}
