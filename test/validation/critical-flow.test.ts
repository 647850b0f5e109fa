import { expect, test } from 'vitest';
import { BACKENDS } from '../../src-common/results.ts';
import { formulaModel, GRAVITY, strip } from '../../src-main/verify/formula-model.ts';
import { run } from './support.ts';

// Each pair of states has the same discharge and nearly the same momentum flux, so only entropy forbids the trough.
test.each(BACKENDS)('%s: a supercritical trough in a deep stream fills, and holds no standing jet', async (backend) => {
  const [deep, discharge] = [12, 50];
  const froude = discharge / Math.sqrt(GRAVITY * deep ** 3);
  const conjugate = 0.5 * deep * (Math.sqrt(1 + 8 * froude ** 2) - 1);
  const depthAt = (x) => (x > 0 && x < 20 ? conjugate : x > 20 && x < 40 ? 2 * conjugate : deep);
  const model = formulaModel({
    grid: strip(-2000, 2000, 200),
    duration: 60,
    level: depthAt,
    velocityX: (x) => discharge / depthAt(x),
    edges: { west: 'open', east: 'open' },
  });
  const { depth } = await run(model, backend);
  for (const value of depth.subarray(95, 105)) expect(Math.abs(value - deep)).toBeLessThan(0.1);
});
