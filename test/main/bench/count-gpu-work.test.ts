import { expect, it } from 'vitest';
import { benchScale, describeScale } from '../../../src-main/bench/bench-scale.ts';
import { countPassBytes } from '../../../src-main/bench/count-gpu-work.ts';
import { roofline } from '../../../src-main/bench/roofline.ts';
import { swellModel } from '../../../src-main/bench/swell.ts';
import { nodePlatform } from '../../../src-main/solver/node-platform.ts';
import { solve } from '../../../src-main/verify/solve.ts';
import { CountingBackend } from '../../../src-solver/backends/reference/counting-backend.ts';
import { largestModel } from '../../../src-solver/capacities.ts';

it('counts at least the water that a step must read and write', async () => {
  const { byBuffer, total, inSectors } = await countPassBytes(swellModel(32, 0.5), nodePlatform());
  // Depth and two flows each way, and the bed.
  expect(byBuffer.pool.loaded).toBeGreaterThan(16);
  expect(byBuffer.pool.stored).toBeGreaterThanOrEqual(12);
  expect([byBuffer.given.stored, byBuffer.links.stored]).toEqual([0, 0]);
  expect(inSectors).toBeGreaterThan(total);
});

it('changes no result by watching', async () => {
  const [model, choice] = [swellModel(20, 0.5), { platform: nodePlatform(), backend: 'reference' }];
  const watched = await solve(model, { ...choice, openBackend: async () => new CountingBackend() });
  expect(watched.depth).toEqual((await solve(model, choice)).depth);
});

it('estimates from the bandwidth and the delays', () => {
  // 100 MB at 35 GB/s takes 2.857 ms, and two dispatches and a tenth of a wait take 0.12 ms.
  expect(roofline(100)[0].estimatedMillionCellStepsPerSecond).toBeCloseTo(350, 6);
  const [{ estimatedMillionCellStepsPerSecond }] = roofline(100, { dispatchesPerLevelStep: 2, waitsPerLevelStep: 0.1 });
  expect(estimatedMillionCellStepsPerSecond).toBeCloseTo(1000 / 2.977, 1);
});

it('compares each cost with that of the usual radial case', async () => {
  const choice = { platform: nodePlatform(), backend: 'cpu', threads: 1 };
  const scale = await benchScale(choice, () => {}, { usual: 32, large: 64 });
  expect(scale.runs.map((run) => `${run.case} ${run.cells}`)).toEqual([
    'radial 1024',
    'swell 1024',
    'radial 4096',
    'swell 4096',
  ]);
  const [usual, , , large] = scale.runs;
  expect(large.costRatio).toBeCloseTo(
    large.solverSeconds / large.cellSteps / (usual.solverSeconds / usual.cellSteps),
    9,
  );
  expect(describeScale(scale)).toContain(`${scale.bytesPerCell.buffers.toFixed(1)} in its buffers`);
});

it('runs the largest model that it states, and refuses a larger one before any step', async () => {
  const model = swellModel(64, 0.1);
  let memoryLimit = 1e5;
  while (largestModel(memoryLimit) < model.bed.length) memoryLimit += 1000;
  const within = (limit) => solve(model, { platform: nodePlatform(limit), backend: 'cpu', threads: 1 });
  expect((await within(memoryLimit)).outcome.memory.liveCells).toBe(model.bed.length);
  await expect(within(memoryLimit - 1000)).rejects.toThrow(
    /grid.cellSize: The water needs.*larger cell size.*--memory/,
  );
});
