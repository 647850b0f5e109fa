import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** A collection takes longer than a tiny member does, so it waits for this much growth. */
const SLACK_BYTES = 32e6;

let collect: (() => void) | undefined;
let leastSince = 0;

/**
 * V8 does not count shared WebAssembly memory when it decides to collect, so the solvers of a hundred finished members
 * can pile up. Call this between members.
 */
export function freeSolvers(): void {
  const held = process.memoryUsage.rss();
  leastSince = Math.min(leastSince || held, held);
  if (held < leastSince + SLACK_BYTES) return;
  setFlagsFromString('--expose-gc');
  (collect ??= runInNewContext('globalThis.gc'))?.();
  leastSince = process.memoryUsage.rss();
}
