// Each writer leaves a file of its own and then looks for others, so a dead one's lock needs no taking over.
import { hash, randomBytes, randomInt } from 'node:crypto';
import { readFile, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { hostname, uptime } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../src-common/input-error.ts';
import { listOutputFolder, makeOutputFolder, explainFolderFault } from './output-folder.ts';

/** The machine, the process, and when the machine started, in seconds since 1970. */
export const LOCK_FILE = /^\.lock-([0-9a-f]{8})-(\d+)-(\d+)-[0-9a-f]{8}$/;

const HEARTBEAT_MS = 10_000;
/** Another machine's process cannot be asked. Its lock counts until it has been silent this long. */
const SILENCE_MS = 120_000;
/** Two that come at once both give way, and try again after a random wait. */
const TRIES = 6;
const LONGEST_WAIT_MS = 60;

const thisMachine = (): string => hash('sha256', hostname()).slice(0, 8);
const bootTime = (): number => Math.round(Date.now() / 1000 - uptime());

async function isRunning(pid: number): Promise<boolean> {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
  // On Linux a killed process still answers until its parent has noticed.
  return !/\) Z /.test(await readFile(`/proc/${pid}/stat`, 'latin1').catch(() => ''));
}

/** Who holds a lock, in words; nobody if its process has gone. */
async function holderOf(folder: string, name: string): Promise<string | undefined> {
  const [, machine, pid, booted] = LOCK_FILE.exec(name)!;
  const touched = (await stat(join(folder, name)).catch(() => undefined))?.mtimeMs;
  if (touched === undefined) return undefined;
  if (machine !== thisMachine()) return Date.now() - touched > SILENCE_MS ? undefined : 'another machine';
  // After a restart, some other program may have the same number.
  const isFromEarlierBoot = touched < 1000 * bootTime() && Math.abs(Number(booted) - bootTime()) > 5;
  return !isFromEarlierBoot && (await isRunning(Number(pid))) ? `process ${pid}` : undefined;
}

async function locksIn(folder: string, own?: string): Promise<{ path: string; holder?: string }[]> {
  const names = (await listOutputFolder(folder)).filter((name) => LOCK_FILE.test(name) && name !== own);
  return Promise.all(names.map(async (name) => ({ path: join(folder, name), holder: await holderOf(folder, name) })));
}

export async function isLocked(folder: string): Promise<boolean> {
  return (await locksIn(folder)).some(({ holder }) => holder);
}

/** The sole right to write to a folder. It ends with its process, however that ends. */
export class FolderLock {
  private readonly name = `.lock-${thisMachine()}-${process.pid}-${bootTime()}-${randomBytes(4).toString('hex')}`;
  private readonly path: string;
  private heartbeat?: NodeJS.Timeout;

  constructor(private readonly folder: string) {
    this.path = join(folder, this.name);
  }

  /** Refuses a folder that another holds, and changes nothing. */
  async checkFree(): Promise<void> {
    const held = (await locksIn(this.folder, this.name)).find(({ holder }) => holder);
    if (!held) return;
    throw new InputError(
      `Another run is writing to ${this.folder} (${held.holder}). Wait for it, stop it, or choose another folder. ` +
        `If you are sure that none is, delete ${held.path}.`,
    );
  }

  /** Makes the folder if need be. */
  async take(): Promise<void> {
    if (this.heartbeat) return;
    await makeOutputFolder(this.folder);
    for (let tries = 1; ; tries++) {
      await writeFile(this.path, '').catch((error: unknown) => Promise.reject(explainFolderFault(this.folder, error)));
      try {
        await this.checkFree();
        break;
      } catch (error) {
        await rm(this.path, { force: true });
        if (tries === TRIES) throw error;
        await sleep(randomInt(LONGEST_WAIT_MS));
      }
    }
    for (const { path, holder } of await locksIn(this.folder, this.name)) if (!holder) await rm(path, { force: true });
    this.heartbeat = setInterval(() => void this.touch().catch(() => {}), HEARTBEAT_MS).unref();
  }

  /** Fails if the lock was lost, as when this machine slept and another took it for dead. */
  async touch(): Promise<void> {
    const now = new Date();
    await utimes(this.path, now, now).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ENOENT') throw error;
      throw new LockLost(`This run lost its lock on ${this.folder}, which was moved or given to another run.`);
    });
  }

  async release(): Promise<void> {
    if (!this.heartbeat) return;
    clearInterval(this.heartbeat);
    this.heartbeat = undefined;
    await rm(this.path, { force: true });
  }
}

export class LockLost extends Error {}
