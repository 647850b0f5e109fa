// How the threads share a pass, through a block of shared integers. Each word that threads contend for has a cache line
// of its own.
const LINE = 32;
/** Counts the passes begun. */
const ROUND = 0;
const PASS = 1;
const DISMISSED = 2;
const SLEEPERS = LINE;
/** Tiles of this pass that are done. */
const DONE = 2 * LINE;
/** For each thread: the next tile of its range, the end of that range, how many tiles it did, and in how many µs. */
const RANGES = 3 * LINE;
const END = 1;
const TAKEN = 2;
const BUSY = 3;
/** The first tile of the range. */
const FIRST = 4;
/** Threads that are inside a pass. */
const WORKING = DONE + 1;
/** 1 while a pass's ranges may be drawn from. */
const OPEN = 3;
/** 1 if ranges are taken from their far end. */
const BACKWARD = 4;

/** About 100 µs: longer than the gap between two steps, and short enough to give the core up when the host is busy. */
const SPINS_BEFORE_SLEEP = 20_000;

export const crewWords = (threads: number): number => RANGES + threads * LINE;

export type Work = (index: number) => void;

/**
 * One thread's hold on the crew. Each thread has a run of tiles along the space-filling curve, as long as what it
 * managed last time, and helps the others when it is through. A thread that starts late, or loses its core, thus holds
 * nobody up.
 */
export class Crew {
  /** For each kind of pass on each level: the share of the tiles that each thread got through last time, and its way. */
  private readonly habits = new Map<number, { shares: number[]; backward: number }>();
  /** Summed over the passes, µs: the time of the busiest thread, and the mean of all. */
  private longest = 0;
  private mean = 0;

  constructor(
    private readonly words: Int32Array,
    private readonly threads: number,
    private readonly passes: Work[],
  ) {}

  /** How much longer the busiest thread of each pass worked than the mean, as a share. */
  get imbalance(): number {
    return this.mean > 0 ? this.longest / this.mean - 1 : 0;
  }

  /** Runs a pass on the first thread and on all that are serving, and returns when every tile is done. */
  lead(pass: number, count: number, level = -1): void {
    const { words, threads } = this;
    const kind = (level + 1) * this.passes.length + pass;
    if (!this.habits.has(kind))
      this.habits.set(kind, { shares: Array<number>(threads).fill(1 / threads), backward: 1 });
    const habit = this.habits.get(kind)!;
    const { shares } = habit;
    // Each pass starts where the last ended, with the tiles that are still in the cache.
    words[BACKWARD] = habit.backward ^= 1;
    let reached = 0;
    for (let thread = 0; thread < threads; thread++) {
      const range = RANGES + thread * LINE;
      words[range] = words[range + FIRST] = Math.round(reached * count);
      reached += shares[thread];
      words[range + END] = thread === threads - 1 ? count : Math.round(reached * count);
      words[range + TAKEN] = 0;
      words[range + BUSY] = 0;
    }
    words[PASS] = pass;
    words[DONE] = 0;
    Atomics.store(words, OPEN, 1);
    Atomics.add(words, ROUND, 1);
    if (Atomics.load(words, SLEEPERS) > 0) Atomics.notify(words, ROUND);
    this.work(0);
    Atomics.store(words, OPEN, 0);
    for (let spins = 0, busy; (busy = Atomics.load(words, WORKING)) > 0; spins++) {
      if (spins > SPINS_BEFORE_SLEEP) Atomics.wait(words, WORKING, busy, 0.2);
    }
    if (Atomics.load(words, DONE) !== count) throw new Error('A solver thread failed in the middle of a step.');
    if (count === 0) return;
    let longest = 0;
    for (let thread = 0; thread < threads; thread++) {
      const range = RANGES + thread * LINE;
      shares[thread] = words[range + TAKEN] / count;
      longest = Math.max(longest, words[range + BUSY]);
      this.mean += words[range + BUSY] / threads;
    }
    this.longest += longest;
  }

  /** Takes part in passes until the crew is dismissed. */
  serve(thread: number): void {
    const { words } = this;
    for (let seen = 0; Atomics.load(words, DISMISSED) === 0;) {
      for (let spins = 0; spins < SPINS_BEFORE_SLEEP && Atomics.load(words, ROUND) === seen; spins++);
      if (Atomics.load(words, ROUND) === seen) {
        Atomics.add(words, SLEEPERS, 1);
        Atomics.wait(words, ROUND, seen);
        Atomics.sub(words, SLEEPERS, 1);
      }
      seen = Atomics.load(words, ROUND);
      Atomics.add(words, WORKING, 1);
      try {
        if (Atomics.load(words, OPEN) === 1) this.work(thread);
      } finally {
        Atomics.sub(words, WORKING, 1);
      }
    }
  }

  dismiss(): void {
    Atomics.store(this.words, DISMISSED, 1);
    Atomics.add(this.words, ROUND, 1);
    Atomics.notify(this.words, ROUND);
  }

  private work(thread: number): void {
    const { words, threads } = this;
    const pass = this.passes[words[PASS]];
    const start = performance.now();
    const backward = words[BACKWARD] === 1;
    let taken = 0;
    for (let turn = 0; turn < threads; turn++) {
      const range = RANGES + ((thread + turn) % threads) * LINE;
      const end = words[range + END];
      const mirror = words[range + FIRST] + end - 1;
      for (let index; (index = Atomics.add(words, range, 1)) < end; taken++) pass(backward ? mirror - index : index);
    }
    words[RANGES + thread * LINE + TAKEN] += taken;
    words[RANGES + thread * LINE + BUSY] += Math.round(1000 * (performance.now() - start));
    Atomics.add(words, DONE, taken);
  }
}
