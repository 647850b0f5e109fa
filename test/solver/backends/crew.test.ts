import { transformSync } from 'esbuild';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { expect, onTestFinished, test } from 'vitest';
import { Crew, crewWords } from '../../../src-solver/backends/cpu/crew.ts';

const MOST = 300;
const shared = (length) => new Int32Array(new SharedArrayBuffer(4 * length));
const source = readFileSync(new URL('../../../src-solver/backends/cpu/crew.ts', import.meta.url), 'utf8');

/** Pass 0 adds 1 to an index's count and pass 1 adds 100. In pass 2, each thread holds an index until all have one. */
// Pass 3 runs on a clock of work, not of time: the thread that has done least goes next, and an index costs its count.
function passesOn({ counts, arrived, threads, turns, thread = 0 }, fails) {
  function meet() {
    Atomics.add(arrived, 0, 1);
    for (let tries = 0; Atomics.load(arrived, 0) < threads; tries++) {
      if (tries > 30_000) throw new Error('The threads never met.');
      Atomics.wait(arrived, 1, 0, 1);
    }
    if (fails) throw new Error('Failed on purpose.');
  }
  function takeTurn(index) {
    const { loads, firsts, done } = turns;
    if (loads[thread] === 0) Atomics.store(firsts, thread, index);
    Atomics.add(loads, thread, counts[index]);
    Atomics.add(done, 0, 1);
    const isBehind = (load, other) => load < loads[thread] || (load === loads[thread] && other < thread);
    while (Atomics.load(done, 0) < done[1] && loads.some(isBehind)) Atomics.wait(arrived, 1, 0, 0.1);
  }
  return [(index) => Atomics.add(counts, index, 1), (index) => Atomics.add(counts, index, 100), meet, takeTurn];
}

const WORKER = `${transformSync(source, { loader: 'ts', format: 'cjs' }).code}
  const { workerData: data } = require('node:worker_threads');
  new Crew(data.words, data.threads, (${passesOn})(data, data.fails)).serve(data.thread);`;

function startCrew(threads, { started = threads, fails = false } = {}) {
  const turns = { loads: shared(threads), firsts: shared(threads), done: shared(2) };
  const data = { words: shared(crewWords(threads)), counts: shared(MOST), arrived: shared(2), turns, threads, fails };
  const workers = Array.from(
    { length: started - 1 },
    (_, i) => new Worker(WORKER, { eval: true, execArgv: [], workerData: { ...data, thread: i + 1 } }),
  );
  onTestFinished(() => Promise.all(workers.map((worker) => worker.terminate())));
  return { crew: new Crew(data.words, threads, passesOn(data)), counts: data.counts, turns, workers };
}

function expectEachIndexOnce(crew, counts) {
  for (let round = 0; round < 1000; round++) {
    const [pass, count] = [round % 2, (round * 37) % MOST];
    counts.fill(0);
    crew.lead(pass, count);
    expect(counts.findIndex((done, index) => done !== (index < count ? 100 ** pass : 0))).toBe(-1);
  }
}

test.each([1, 2, 4])('%i threads do every index exactly once, and leave when dismissed', async (threads) => {
  const { crew, counts, workers } = startCrew(threads);
  crew.lead(2, threads);
  expectEachIndexOnce(crew, counts);
  crew.dismiss();
  expect(await Promise.all(workers.map((worker) => once(worker, 'exit')))).toEqual(workers.map(() => [0]));
});

test.each([2, 4])('%i threads share unequal tiles within 5%, and their ranges follow the work', (threads) => {
  const { crew, counts, turns } = startCrew(threads);
  // The first quarter of the tiles, the wet ones, cost ten times as much as the rest.
  const tiles = 240;
  counts.fill(1).fill(10, 0, tiles / 4);
  const share = (10 * (tiles / 4) + (3 * tiles) / 4) / threads;
  const starts = [];
  for (let round = 0; round < 5; round++) {
    turns.loads.fill(0);
    turns.done.set([0, tiles]);
    crew.lead(3, tiles);
    expect(Math.max(...turns.loads)).toBeLessThan(1.05 * share);
    starts.push(turns.firsts[1]);
  }
  expect(starts[0]).toBe(tiles / threads);
  // Every other pass runs backward.
  expect(starts[1]).toBeGreaterThan(starts[2]);
  expect(starts.at(-1)).toBeLessThan(starts[0] / 2);
});

test('threads that never start hold nobody up', () => {
  const { crew, counts } = startCrew(3, { started: 1 });
  expectEachIndexOnce(crew, counts);
});

test('a thread that fails within a pass fails the pass', async () => {
  const { crew, workers } = startCrew(2, { fails: true });
  const failure = once(workers[0], 'error');
  expect(() => crew.lead(2, 2)).toThrow('A solver thread failed');
  expect((await failure)[0].message).toBe('Failed on purpose.');
});
