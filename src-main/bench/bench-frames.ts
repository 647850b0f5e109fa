import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { MessageName, Reply, Request, Responses } from '../../src-common/api/messages.ts';
import type { RunView } from '../../src-common/api/views.ts';
import { decode, encode, ROUTES } from '../../src-common/api/wire.ts';
import type { ProjectFile } from '../../src-common/project/schema.ts';
import { inTemporaryFolder } from '../files/temporary-folder.ts';
import { formatBytes } from '../solver/memory.ts';
import { startServer } from '../server/server.ts';
import { valueOf } from '../services/failure.ts';
import { isLive } from '../services/runs/run-view.ts';
import { createServices, type Services } from '../services/services.ts';
import { textTable } from '../verify/text-table.ts';

export interface FrameTimes {
  frames: number;
  largestBytes: number;
  /** The first frame also starts a thread and reads the run's terrain, so the other figures leave it out. */
  firstMs: number;
  medianMs: number;
  slowestMs: number;
  /** Of the run that made the frames: what the window would have foreseen, and what it took. */
  estimatedSeconds: number;
  wallSeconds: number;
}

async function timeOver(url: string, services: Services, path: string): Promise<FrameTimes> {
  let largestBytes = 0;
  async function ask<Name extends MessageName>(name: Name, request: Request<Name>): Promise<Responses[Name]> {
    const address = new URL(ROUTES.message + new URL(url).search, url);
    const response = await fetch(address, { method: 'POST', body: encode({ name, request }) });
    const bytes = new Uint8Array(await response.arrayBuffer());
    if (name === 'run.frame') largestBytes = Math.max(largestBytes, bytes.length);
    return valueOf(decode(bytes) as Reply<Responses[Name]>);
  }
  await ask('app.setPreferences', { backend: 'cpu' });
  const { document } = await ask('project.open', { path });
  const { estimate } = await ask('project.check', { path, document });
  const ended = new Promise<RunView>((resolve) =>
    services.listen((event) => event.kind === 'run' && !isLive(event.run) && resolve(event.run)),
  );
  await ask('run.start', { path, document });
  const { folder, frameTimes, status, error, wallSeconds } = await ended;
  if (status !== 'finished') throw new Error(error ?? 'The run was cancelled.');

  const times = [];
  for (const index of frameTimes.keys()) {
    const start = performance.now();
    await ask('run.frame', { folder, index });
    times.push(performance.now() - start);
  }
  const later = times.slice(1).sort((one, other) => one - other);
  return {
    frames: times.length,
    largestBytes,
    firstMs: times[0],
    medianMs: later[later.length >> 1],
    slowestMs: later[later.length - 1],
    estimatedSeconds: estimate?.seconds ?? NaN,
    wallSeconds,
  };
}

/** Runs a project as the window does, and times each frame from its request until it is decoded. */
export function benchFrames(project: ProjectFile): Promise<FrameTimes> {
  return inTemporaryFolder('bench', async (home) => {
    const services = await createServices({ home });
    const server = await startServer(services);
    try {
      const path = join(home, 'bench.freshet');
      await writeFile(path, JSON.stringify(project));
      return await timeOver(server.url, services, path);
    } finally {
      await services.close();
      await server.close();
    }
  });
}

export function describeFrameTimes(times: FrameTimes): string {
  const rows = [
    ['Frames', String(times.frames)],
    ['Largest frame, as sent', formatBytes(times.largestBytes)],
    ['First frame, ms', times.firstMs.toFixed(1)],
    ['Median of the rest, ms', times.medianMs.toFixed(1)],
    ['Slowest of the rest, ms', times.slowestMs.toFixed(1)],
    ['Run, as estimated, s', times.estimatedSeconds.toFixed(1)],
    ['Run, as timed, s', times.wallSeconds.toFixed(1)],
  ];
  return textTable(rows, [1]);
}
