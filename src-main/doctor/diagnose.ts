import { hash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { rm, statfs, writeFile } from 'node:fs/promises';
import { cpus, freemem, homedir, release } from 'node:os';
import { dirname, join } from 'node:path';
import type { Diagnostics } from '../../src-common/diagnostics.ts';
import type { Platform } from '../../src-solver/platform.ts';
import { freshetVersion } from '../files/freshet-version.ts';
import { packagePath } from '../files/package-path.ts';
import { unfinishedName } from '../files/write-atomically.ts';
import { machineMemory } from '../solver/memory.ts';

/** Only names are given: a value may hold a password. */
const VARIABLES = /^(FRESHET_\w+|NODE_OPTIONS|VK_\w+|LD_LIBRARY_PATH|LD_PRELOAD|SLURM_JOB_ID)$/;

/** Writes the user's folder as ~ in all texts, since its name is often the user's own. */
export function anonymous<Value>(value: Value, userFolder = homedir()): Value {
  if (dirname(userFolder) === userFolder) return value;
  const folder = new RegExp(
    `${userFolder.replace(/[^\p{L}\p{N}]/gu, (sign) => `\\u{${sign.codePointAt(0)!.toString(16)}}`)}(?![\\p{L}\\p{N}])`,
    'giu',
  );
  return JSON.parse(JSON.stringify(value), (_, part) => (typeof part === 'string' ? part.replace(folder, '~') : part));
}

/** Windows says that any folder is writable, so this tries. */
async function describeHome(folder: string): Promise<Diagnostics['home']> {
  let nearest = folder;
  while (!existsSync(nearest) && dirname(nearest) !== nearest) nearest = dirname(nearest);
  const trial = unfinishedName(join(nearest, '.freshet-doctor'));
  const isWritable = await writeFile(trial, '')
    .then(() => rm(trial))
    .then(
      () => true,
      () => false,
    );
  const disk = await statfs(nearest).catch(() => undefined);
  return { folder, isWritable, freeBytes: disk && disk.bavail * disk.bsize };
}

async function kernelsOf(platform: Platform): Promise<string> {
  return hash('sha256', Buffer.concat([await platform.loadWasm(), Buffer.from(await platform.loadWgsl())])).slice(0, 8);
}

function choiceOf({ adapter, problem, plain }: Diagnostics['gpu']): Diagnostics['auto'] {
  if (!adapter || adapter.isSoftware || problem) return 'cpu';
  return !plain ? 'undecided' : plain.finding === 'good' ? 'gpu' : 'cpu';
}

/** Adds what is known of the machine to what was found of its back ends. */
export async function diagnose(
  platform: Platform,
  home: string,
  found: Pick<Diagnostics, 'gpu' | 'cpuCheck'>,
): Promise<Diagnostics> {
  const { node, electron, chrome } = process.versions;
  const { locale } = new Intl.DateTimeFormat().resolvedOptions();
  return anonymous({
    version: freshetVersion(),
    kernels: await kernelsOf(platform).catch(() => undefined),
    installedIn: packagePath(),
    runtime: { node, electron, chromium: chrome },
    system: { platform: process.platform, release: release(), architecture: process.arch, locale },
    processor: { model: cpus()[0]?.model.trim() ?? 'Unknown', cores: platform.cores },
    memory: { total: machineMemory(), free: Math.min(freemem(), machineMemory()) },
    home: await describeHome(home),
    variables: Object.keys(process.env)
      .filter((name) => VARIABLES.test(name))
      .sort(),
    ...found,
    auto: choiceOf(found.gpu),
  });
}
