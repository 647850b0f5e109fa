import { expect, test } from 'vitest';
import { nodePlatform } from '../../../src-main/solver/node-platform.ts';
import { formulaModel, gaugeAt } from '../../../src-main/verify/formula-model.ts';
import { solve } from '../../../src-main/verify/solve.ts';
import { teamSize } from '../../../src-solver/backends/gpu/shader.ts';

const worstGap = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));

// Every other test of `gpu` uses the small workgroup that suits a software adapter.
test('a dam break in workgroups of the hardware size agrees with cpu', async () => {
  const grid = { west: 0, south: 0, cellSize: 1, columns: 37, rows: 21 };
  const model = formulaModel({
    grid,
    duration: 4,
    manning: 0.03,
    bed: (x, y) => 0.02 * (y - x) + 0.1 * Math.sin(x / 3),
    level: (x, y) => (Math.hypot(x - 25, y - 9) < 6 ? 1.5 : -10),
    edges: { east: 'open', south: { level: [[0, -0.3]] } },
    rain: [[0, 1e-4]],
    gauges: [gaugeAt(grid, 15, 12)],
    gaugeInterval: 0.5,
  });
  const platform = nodePlatform();
  const cpu = await solve(model, { platform, backend: 'cpu', threads: 1 });
  const gpu = await solve(model, { platform, backend: 'gpu', workgroupSize: teamSize(false) });

  expect(gpu.outcome.backend).toBe('gpu');
  expect(worstGap(gpu.depth, cpu.depth)).toBeLessThan(1e-3);
  const [onGpu, onCpu] = [gpu, cpu].map(({ gauges }) => gauges[0].map(({ depth }) => depth));
  expect(Math.max(...onCpu)).toBeGreaterThan(0.1);
  expect(worstGap(onGpu, onCpu)).toBeLessThan(1e-3);
  for (const term of ['rain', 'edgesIn', 'edgesOut']) {
    expect(gpu.outcome.volume.terms[term] / cpu.outcome.volume.terms[term], term).toBeCloseTo(1, 3);
  }
});
