import { EventEmitter } from 'node:events';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { InputError } from '../../src-common/input-error.ts';
import { UNIFORM } from '../../src-common/model.ts';
import { volumeError } from '../../src-common/results.ts';
import { simulateThroughPage } from '../../src-main/electron/gpu/simulate-through-page.ts';
import { GPU_URL } from '../../src-main/electron/origins.ts';
import { checkGpu } from '../../src-main/gpu/check-gpu.ts';
import { RemoteGpu } from '../../src-main/gpu/remote-gpu.ts';
import { nodePlatform } from '../../src-main/solver/node-platform.ts';
import { formulaModel, gaugeAt, square } from '../../src-main/verify/formula-model.ts';
import { simulate } from '../../src-solver/simulate.ts';
import { serveAppFiles } from '../support/app-files-server.ts';
import { openPage } from '../support/browser.ts';

// Electron's hidden page, with its own files and policy, on Chromium's WebGPU. Only the port is a stand-in.

let server;
let browser;
let port;

beforeAll(async () => {
  server = await serveAppFiles(GPU_URL);
  browser = await openPage(server.url);
  // The page outlives its runs here, so that its shaders are compiled once.
  await browser.page.exposeFunction('toSolver', (data) => port.emit('message', { data }));
  browser.page.on('close', () => port.emit('close'));
});

afterAll(async () => {
  await browser?.close();
  server.close();
});

function connect() {
  const { page } = browser;
  port = Object.assign(new EventEmitter(), {
    start: () =>
      page.evaluate(() => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = ({ data }) => window.toSolver(data);
        window.toPage = port1;
        window.postMessage(null, '*', [port2]);
      }),
    postMessage: (message) => page.evaluate((data) => window.toPage.postMessage(data), message).catch(() => {}),
  });
  return port;
}

const grid = square(0, 96, 48);
const model = {
  ...formulaModel({
    grid,
    duration: 6,
    frameInterval: 2,
    gaugeInterval: 1,
    manning: 0.03,
    bed: (x, y) => (Math.hypot(x - 60, y - 60) < 6 ? NaN : 300 - 0.02 * x + 0.3 * Math.sin(y / 9)),
    level: (x) => (x < 30 ? 303 : -Infinity),
    gauges: [gaugeAt(grid, 45, 41)],
  }),
  refinement: { ...UNIFORM, levels: 2 },
  // prettier-ignore
  structures: { barriers: [], culverts: [], flowLines: [{ name: 'Across', line: [[36, 0], [36, 96]] }] },
};

async function record(solver, options) {
  const [frames, gauges, flows] = [[], [], []];
  const outcome = await solver(model, {
    platform: nodePlatform(),
    threads: 1,
    onFrame: (frame) => void frames.push(frame),
    onGauges: (readings) => void gauges.push(...readings),
    onStructures: (readings) => void flows.push(...readings),
    ...options,
  });
  return { ...outcome, frames, gauges, flows };
}

const inPage = (options) => record(simulateThroughPage(connect), { backend: 'gpu', ...options });

function largestGap(ours, theirs) {
  expect([...ours].map(Number.isNaN)).toEqual([...theirs].map(Number.isNaN));
  return Math.max(...ours.map((value, index) => Math.abs(value - theirs[index]) || 0));
}

it('gives the flood that the cpu back end gives', async () => {
  const [gpu, cpu] = [await inPage(), await record(simulate, { backend: 'cpu' })];
  expect(gpu).toMatchObject({ status: 'finished', backend: 'gpu', steps: cpu.steps, warnings: [] });
  expect(gpu.frames.map(({ time }) => time)).toEqual([0, 2, 4, 6]);
  expect(gpu.frames[3].tiles).toEqual(cpu.frames[3].tiles);
  const depths = ({ gauges }) => gauges.map(({ depth }) => depth);
  expect(depths(gpu).at(-1)).toBeGreaterThan(0.5);
  expect(largestGap(depths(gpu), depths(cpu))).toBeLessThan(1e-4);
  expect(largestGap(gpu.frames[3].depth, cpu.frames[3].depth)).toBeLessThan(1e-4);
  expect(largestGap(gpu.maps.maxDepth, cpu.maps.maxDepth)).toBeLessThan(1e-4);
  expect(largestGap(gpu.maps.maxDepthSpeed, cpu.maps.maxDepthSpeed)).toBeLessThan(1e-3);
  expect(gpu.flows.map(({ time }) => time)).toEqual([0, 1, 2, 3, 4, 5, 6]);
  expect(gpu.flows[6].discharge / cpu.flows[6].discharge).toBeCloseTo(1, 3);
  expect(gpu.structures.flowLines[0].volume / cpu.structures.flowLines[0].volume).toBeCloseTo(1, 3);
  expect(Math.abs(volumeError(gpu.volume))).toBeLessThan(1e-6);
  expect(browser.errors).toEqual([]);
});

it('leaves a GPU in software alone on auto', async () => {
  expect(await inPage({ backend: 'auto' })).toMatchObject({ status: 'finished', backend: 'cpu', warnings: [] });
});

it.runIf(process.env.FRESHET_TESTS === 'all')('takes the check, and then a whole run on the same port', async () => {
  const [gpu, platform] = [new RemoteGpu(connect()), nodePlatform()];
  const { reason } = await checkGpu(gpu, platform, false, { patience: 600, raceSeconds: 0, raceCells: 64 });
  expect(reason).toMatch(/^It agreed with the reference/);
  expect(await gpu.simulate(model, { platform })).toMatchObject({ status: 'finished', backend: 'gpu' });
});

it('stands still while paused, and keeps its maps when cancelled', async () => {
  const signal = { aborted: false };
  let heardInPause = 0;
  const outcome = await inPage({
    signal,
    async onProgress({ time }) {
      if (time < 2) return;
      const count = () => heardInPause++;
      port.on('message', count);
      await browser.page.waitForTimeout(300);
      port.off('message', count);
      signal.aborted = true;
    },
  });
  expect(heardInPause).toBe(0);
  expect(outcome).toMatchObject({ status: 'cancelled', time: 2 });
  expect(outcome.maps.maxDepth.some((depth) => depth > 3)).toBe(true);
});

it('hands over checkpoints, from which the page or the CPU goes on', async () => {
  const [signal, pool] = [{ aborted: false }, []];
  let state;
  await inPage({
    signal,
    onProgress: ({ time }) => void (signal.aborted = time >= 2),
    onPoolPart: (part) => void pool.push(part),
    onCheckpoint: (saved) => void (state = saved),
  });
  const whole = await record(simulate, { backend: 'cpu' });
  for (const goOn of [inPage, (options) => record(simulate, { backend: 'cpu', ...options })]) {
    const rest = await goOn({ resume: { state, pool } });
    expect(rest.gauges.map(({ time }) => time)).toEqual([3, 4, 5, 6]);
    expect(largestGap(rest.maps.maxDepth, whole.maps.maxDepth)).toBeLessThan(1e-4);
  }
});

it('reports a model that does not fit as bad input, with its field', async () => {
  const error = await inPage({ platform: nodePlatform(1000) }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.problems[0].field).toBe('grid.cellSize');
});

it('fails in plain words when the page dies', async () => {
  await expect(inPage({ onStart: () => browser.page.close() })).rejects.toThrow('The GPU solver stopped unexpectedly');
});
