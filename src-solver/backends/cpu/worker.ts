import { TILE_PASSES } from '../../passes/entry-points.ts';
import { Crew, crewWords, type Work } from './crew.ts';

/** All that a thread needs to join a run. The crew's words lie at the start of the memory. */
export interface ThreadSetup {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  /** Each buffer's address in bytes. `scratch` differs from thread to thread. */
  addresses: Record<string, number>;
  thread: number;
  threads: number;
}

export const PASS_NAMES = Object.keys(TILE_PASSES);

export function joinCrew({ module, memory, addresses, threads }: ThreadSetup): { crew: Crew; tick: () => void } {
  const { exports } = new WebAssembly.Instance(module, { host: { memory, ...addresses } });
  const passes = PASS_NAMES.map((name) => exports[name] as Work);
  const crew = new Crew(new Int32Array(memory.buffer, 0, crewWords(threads)), threads, passes);
  return { crew, tick: exports.tick as () => void };
}

/** The whole life of a worker thread. */
export function serveAsWorker(setup: unknown): void {
  joinCrew(setup as ThreadSetup).crew.serve((setup as ThreadSetup).thread);
}
