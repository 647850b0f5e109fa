import { expect, test } from 'vitest';
import { countDeviceWork } from '../../../src-main/bench/count-gpu-work.ts';
import { swellModel } from '../../../src-main/bench/swell.ts';
import { nodePlatform } from '../../../src-main/solver/node-platform.ts';
import { radialModel } from '../../../src-main/verify/cases/radial.ts';
import { formulaModel, square } from '../../../src-main/verify/formula-model.ts';
import { refined } from '../../../src-main/verify/refined-model.ts';
import { solve } from '../../../src-main/verify/solve.ts';
import { teamSize } from '../../../src-solver/backends/gpu/shader.ts';

const platform = nodePlatform();

test('on gpu, a step of one level is two dispatches, and a batch one wait', async () => {
  const work = await countDeviceWork(swellModel(32, 60), platform);
  expect(work.dispatchesPerLevelStep).toBeGreaterThan(2);
  expect(work.dispatchesPerLevelStep).toBeLessThan(2.5);
  expect(work.waitsPerHundredSteps).toBeGreaterThan(100 / 15);
  expect(work.waitsPerHundredSteps).toBeLessThan(10);
});

test('on gpu, a flood that spreads and refines allocates no buffer', async () => {
  const flood = formulaModel({ grid: square(0, 128, 128), duration: 15, level: (x, y) => (x + y < 12 ? 3 : -1) });
  const work = await countDeviceWork(refined(flood, { levels: 2 }), platform);
  expect(work.allocationsWhileStepping).toBe(0);
});

// It compiles the shader once more, which takes a software adapter long.
test.runIf(process.env.FRESHET_TESTS === 'all')(
  "the plain shader runs on a gpu with WebGPU's default limits",
  async () => {
    const adapter = await (await platform.findGpu()).requestAdapter();
    // A device that asks for nothing gets the defaults, and refuses a pipeline that needs more.
    const device = await adapter.requestDevice();
    expect(device.limits.maxComputeWorkgroupStorageSize).toBe(16384);
    expect(device.limits.maxComputeInvocationsPerWorkgroup).toBe(256);
    expect(device.limits.maxStorageBuffersPerShaderStage).toBe(8);
    const humble = { info: { device: 'Defaults only' }, limits: device.limits, requestDevice: async () => device };
    const choice = {
      platform: { ...platform, findGpu: async () => ({ requestAdapter: async () => humble }) },
      backend: 'gpu',
      workgroupSize: teamSize(false),
    };
    const model = { ...refined(radialModel(32), { levels: 2 }), duration: 10 };
    const [gpu, cpu] = [await solve(model, choice), await solve(model, { platform, backend: 'cpu', threads: 1 })];
    expect(gpu.outcome.device).toBe('Defaults only');
    expect(Math.max(...gpu.depth.map((depth, cell) => Math.abs(depth - cpu.depth[cell])))).toBeLessThan(1e-3);
    await expect(solve(swellModel(1536, 1), choice)).rejects.toThrow(/limit of the GPU: --backend cpu/);
  },
);
