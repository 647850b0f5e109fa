import { expect, it } from 'vitest';
import { errorsOf, presetCalled, runPreset } from '../../../src-main/channel/presets/run-preset.ts';
import { largest } from '../../../src-main/verify/measures.ts';
import { distance, endOf, largestError, meanError, slow } from './support.ts';

it('MC and superbee carry a box and a bell better than minmod, and refinement better still', () => {
  const [mc, superbee, minmod] = ['mc', 'superbee', 'minmod'].map((limiter) => meanError('advection', { limiter }));
  expect(Math.max(mc, superbee)).toBeLessThan(minmod);
  const refined = endOf('advection-refined');
  const errors = errorsOf(presetCalled('advection-refined'), refined);
  const overLength = errors.reduce(
    (sum, error, cell) => sum + error * (refined.borders[cell + 1] - refined.borders[cell]),
    0,
  );
  expect(overLength).toBeLessThan(superbee / 2);
});

it.each([
  // A jump that is only carried converges at order 2/3, and one in a nonlinear law at order 1.
  ['variable-speed', 0.6],
  ['variable-speed-conservative', 0.6],
  ['acoustics', 1.5],
  ['burgers-shock', 0.8],
  ['burgers-fan', 0.9],
  ['burgers-transonic', 0.9],
  ['burgers-ramp', 0.9],
  ['burgers-viscous', 1.5],
  ['burgers-box', 1.5],
])('%s converges to its exact solution at order %f or more', (name, order) => {
  const { cells } = presetCalled(name).problem;
  const [coarse, fine] = [cells / 5, cells].map((count) => meanError(name, { treatment: 'strang' }, { cells: count }));
  expect(Math.log(coarse / fine) / Math.log(5)).toBeGreaterThan(order);
});

it('viscosity does not ring at a box’s corners', () => {
  expect(largestError('burgers-box', undefined, { times: [0.1] })).toBeLessThan(0.005);
});

it('rain rises evenly below the part of the slope that has settled', () => {
  const end = endOf('rain', undefined, { times: [2.5] });
  expect(largest(errorsOf(presetCalled('rain'), end).slice(400))).toBeLessThan(1e-10);
  expect(end.values[0][200]).toBeCloseTo(Math.sqrt(2 * 2.005), 2);
});

slow('a hillside drains as the kinematic wave says, by the full equations too', () => {
  const preset = presetCalled('hillside');
  const { profiles, outflow } = runPreset(preset, undefined, { cells: 100 });
  // It is 12 mm deep at the foot.
  for (const profile of profiles) expect(largest(errorsOf(preset, profile))).toBeLessThan(3e-4);
  expect(largest(outflow.map(([, flow]) => flow)) / ((200 * 0.05) / 3600)).toBeCloseTo(1, 1);
  const full = endOf('hillside-full', undefined, { cells: 100, times: [2100] });
  expect(distance(full, profiles[3])).toBeLessThan(1e-4);
});

it('a river keeps its base flow until the flood, whose peak sinks and travels at about 5/3 of the water’s speed', () => {
  const { outflow } = runPreset(presetCalled('river-flood'));
  expect(largest(outflow.filter(([time]) => time < 4000).map(([, flow]) => flow - 1))).toBeLessThan(1e-6);
  const [time, peak] = outflow.reduce((best, point) => (point[1] > best[1] ? point : best));
  const celerity = (flow) => (5 / 3) * flow ** 0.4 * (Math.sqrt(0.001) / 0.035) ** 0.6;
  expect(peak).toBeLessThan(8);
  expect(time - 1800).toBeGreaterThan(20_000 / celerity(8));
  expect(time - 1800).toBeLessThan(1.1 * (20_000 / celerity(peak)));
});

it('a refined ring keeps all that it holds, and counts no inflow', () => {
  const { initial, inflow, final } = runPreset(presetCalled('advection-refined'), { levels: 3 }).account;
  expect(inflow).toBe(0);
  expect(Math.abs(final - initial)).toBeLessThan(1e-14);
});
