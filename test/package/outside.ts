// A stranger's machine, as nearly as this one can play it.
import { execFile } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';

/** A new folder from which Node can reach no packages. Its name has a space and an accent. */
export function lonelyFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'freshet é-')));
  for (let above = folder; above !== dirname(above); above = dirname(above)) {
    const packages = join(dirname(above), 'node_modules');
    if (existsSync(packages)) throw new Error(`${packages} could hide a missing package. Set TMPDIR to another place.`);
  }
  return folder;
}

/**
 * Without what `npm run` and the tests add. But for Windows, the PATH has only Node, npm, git and the small tools that
 * they call, so there is no compiler, make or Python.
 */
export function strangersEnvironment(folder: string) {
  const ours =
    /^(npm_(package|lifecycle|command|config_(local_|global_)?prefix)|NODE_(PATH|ENV|OPTIONS)|INIT_CWD|VITEST)/;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !ours.test(name)));
  env.FRESHET_HOME = join(folder, 'home');
  if (process.platform === 'win32') return env;
  const tools = join(folder, 'tools');
  mkdirSync(tools);
  for (const name of ['node', 'npm', 'git', 'sh', 'basename', 'sed', 'uname', 'xattr']) {
    const found = env.PATH.split(delimiter).find((place) => existsSync(join(place, name)));
    if (found) symlinkSync(join(found, name), join(tools, name));
  }
  return { ...env, PATH: tools };
}

/** Rejects, with all that the program printed, unless it succeeds. */
export function runProgram(program: string, args: string[], cwd: string, env: NodeJS.ProcessEnv) {
  return promisify(execFile)(program, args, { cwd, env, maxBuffer: 1e8 }).catch((error) => {
    throw Object.assign(error, { message: `${error.message}\n${error.stdout}` });
  });
}

export function npm(args: string[], cwd: string, env: NodeJS.ProcessEnv) {
  if (!process.env.npm_execpath) throw new Error('Start these tests with npm run test:package.');
  return runProgram(process.execPath, [process.env.npm_execpath, ...args, '--no-audit', '--no-fund'], cwd, env);
}

/** Of a file, or of all the files in a folder. */
export function megabytes(path: string) {
  const within = lstatSync(path).isDirectory() ? readdirSync(path, { recursive: true, encoding: 'utf8' }) : [''];
  const files = within.map((name) => lstatSync(join(path, name))).filter((entry) => entry.isFile());
  return Number((files.reduce((sum, { size }) => sum + size, 0) / 1e6).toFixed(1));
}
