// The entry point of a solver that Node has forked.
import { serveSolver } from './serve-solver.ts';

/** Time to write the maps of a run whose host has died. */
const GRACE_MS = 60_000;

// The host may have died while this was loading.
if (!process.connected) process.exit(1);

let hasEnded = false;
const cancel = serveSolver({
  send: (news) => {
    hasEnded ||= news.kind === 'ended';
    // A failure to send means that the host has gone, which is dealt with below.
    if (process.connected) process.send?.(news, () => {});
    else if (hasEnded) process.exit();
  },
  onOrder: (listener) => process.on('message', listener),
});

process.on('disconnect', () => {
  if (hasEnded) process.exit();
  cancel();
  setTimeout(() => process.exit(1), GRACE_MS).unref();
});
// A terminal sends Ctrl-C to the host and to this process alike.
process.on('SIGINT', cancel).on('SIGTERM', cancel).on('SIGHUP', cancel);
