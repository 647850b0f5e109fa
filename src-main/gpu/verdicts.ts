import { hash } from 'node:crypto';
import { mkdir, readFile, rm } from 'node:fs/promises';
import { cpus, release } from 'node:os';
import { join } from 'node:path';
import * as z from 'zod';
import { FINDINGS, type Adapter, type GpuVerdict } from '../../src-common/gpu.ts';
import { shaderAround, teamSize } from '../../src-solver/backends/gpu/shader.ts';
import type { Platform } from '../../src-solver/platform.ts';
import { freshetHome, STATE_FOLDER } from '../files/freshet-home.ts';
import { freshetVersion } from '../files/freshet-version.ts';
import { writeAtomically } from '../files/write-atomically.ts';

const RECORD = z.object({
  subject: z.string(),
  verdict: z.object({ finding: z.enum(FINDINGS), reason: z.string().max(10_000), checkedAt: z.iso.datetime() }),
});

/** Changes with all that a verdict depends on. The machines of a cluster may share one home folder. */
export async function subjectOf(adapter: Adapter, platform: Platform, extras: boolean): Promise<string> {
  const shader = shaderAround(await platform.loadWgsl(), teamSize(adapter.isSoftware), extras);
  // Chromium has its own compiler of shaders, and on macOS the driver is part of the system.
  const runtime = [freshetVersion(), process.versions.chrome, process.platform, release()];
  const rival = [cpus()[0]?.model, platform.cores];
  return hash('sha256', JSON.stringify([adapter.name, adapter.driver, shader, runtime, rival]));
}

/** The verdicts on GPUs, a file for each. One that is missing or damaged only means that the check is made again. */
export class Verdicts {
  private readonly folder: string;

  constructor(home = freshetHome()) {
    this.folder = join(home, STATE_FOLDER, 'gpu');
  }

  private pathOf(subject: string): string {
    return join(this.folder, `${subject.slice(0, 16)}.json`);
  }

  async read(subject: string): Promise<GpuVerdict | undefined> {
    try {
      const record = RECORD.parse(JSON.parse(await readFile(this.pathOf(subject), 'utf8')));
      return record.subject === subject ? record.verdict : undefined;
    } catch {
      return undefined;
    }
  }

  /** Gives whether it could be kept. */
  async write(subject: string, verdict: GpuVerdict): Promise<boolean> {
    try {
      await mkdir(this.folder, { recursive: true });
      await writeAtomically(this.pathOf(subject), JSON.stringify({ subject, verdict }, null, 2));
      return true;
    } catch {
      return false;
    }
  }

  forget(): Promise<void> {
    return rm(this.folder, { recursive: true, force: true });
  }
}
