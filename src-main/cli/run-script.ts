// Starts the script that scripts/build-run.ts makes of `run-main.ts`.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';
import { packagePath } from '../files/package-path.ts';

export const RUN_SCRIPT = 'run-script.js';
export const RUN_BYTECODE = 'run-script.bytecode';

/** V8 passes over bytecode from another version of itself, but not that of another script. So both start with a stamp. */
function bytecodeFor(source: string): Buffer | undefined {
  const path = packagePath('dist', RUN_BYTECODE);
  if (!existsSync(path)) return undefined;
  const [stamp, stored] = [source.slice(0, source.indexOf('\n') + 1), readFileSync(path)];
  return stored.toString('latin1', 0, stamp.length) === stamp ? stored.subarray(stamp.length) : undefined;
}

/** Says whether there is one. */
export function startRunScript(): boolean {
  const filename = packagePath('dist', RUN_SCRIPT);
  if (!existsSync(filename)) return false;
  const source = readFileSync(filename, 'utf8');
  const script = new Script(source, { filename, cachedData: bytecodeFor(source) });
  const start = script.runInThisContext() as (...outside: unknown[]) => void;
  start(createRequire(filename), (name: string) => import(name), pathToFileURL(filename).href, filename);
  return true;
}
