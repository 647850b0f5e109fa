import { expect, test } from 'vitest';
import { formulaModel, GRAVITY, inflowAtHead, strip } from '../../src-main/verify/formula-model.ts';
import { run, SWEPT_BACKENDS } from './support.ts';

const grid = strip(0, 2000, 100);

/** The most that the energy head in a cell exceeds that of the four upstream, m. Steady flow can only lose it. */
async function headGained(backend, wavenumber) {
  const bed = (x) => -0.01 * x + 2 * Math.sin(wavenumber * x) * Math.sin(x / 130);
  const inflows = [inflowAtHead(grid, 3, 50)];
  const model = formulaModel({ grid, duration: 900, manning: 0.033, bed, inflows, edges: { east: 'open' } });
  const { depth, velocityX } = await run(model, backend);
  const head = depth.map((water, cell) => model.bed[cell] + water + velocityX[cell] ** 2 / (2 * GRAVITY));
  return Math.max(...head.subarray(10, 95).map((value, i) => value - Math.max(...head.subarray(i + 6, i + 10))));
}

test.each(SWEPT_BACKENDS)('%s: a river that passes critical flow over sills gains no energy', async (backend) => {
  expect(await headGained(backend, 0.035)).toBeLessThan(0.05);
});

// A cell that holds a jump is a mean of two states, so its head is out by a part of the 10 m that the river has.
test('nor does it form jets where the sills are only five cells apart', async () => {
  expect(await headGained('cpu', 0.065)).toBeLessThan(2);
});
