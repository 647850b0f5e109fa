import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const PACKAGE = fileURLToPath(new URL('../node_modules/electron', import.meta.url));
const RELEASES = 'https://github.com/electron/electron/releases/download/';

export interface Patience {
  /** For the download site to answer at all. */
  answerMs: number;
  downloadMs: number;
}

/** Electron's program, if it is here. Importing the package would try to download it, with no limit on the wait. */
export function installedElectron(env = process.env): string | undefined {
  const record = join(PACKAGE, 'path.txt');
  const name = existsSync(record) ? readFileSync(record, 'utf8') : 'electron';
  const path = join(env.ELECTRON_OVERRIDE_DIST_PATH || join(PACKAGE, 'dist'), name);
  return existsSync(path) ? path : undefined;
}

export function hasDisplay(env = process.env, platform = process.platform): boolean {
  return platform !== 'linux' || Boolean(env.DISPLAY || env.WAYLAND_DISPLAY);
}

/** Electron's program, downloaded if need be. Throws with the reason if it cannot be had. */
export async function obtainElectron(
  env = process.env,
  { answerMs, downloadMs }: Patience = { answerMs: 3000, downloadMs: 180_000 },
): Promise<string> {
  const installed = installedElectron(env);
  if (installed) return installed;
  const site = env.npm_config_electron_mirror || env.ELECTRON_MIRROR || RELEASES;
  await fetch(site, { method: 'HEAD', redirect: 'manual', signal: AbortSignal.timeout(answerMs) }).catch(() => {
    throw new Error(`it is not installed, and ${new URL(site).host} cannot be reached`);
  });
  console.error('Downloading Electron. This is done once.');
  const { error, stderr } = spawnSync(process.execPath, [join(PACKAGE, 'install.js')], {
    env,
    encoding: 'utf8',
    timeout: downloadMs,
    killSignal: 'SIGKILL',
  });
  const downloaded = installedElectron(env);
  if (downloaded) return downloaded;
  throw new Error(error ? 'its download took too long' : `its download failed (${stderr.trim().split('\n')[0]})`);
}
