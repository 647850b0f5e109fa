import { describe, expect, it } from 'vitest';
import { describeTimings } from '../../../src-main/bench/describe-timings.ts';
import { timeBackends } from '../../../src-main/bench/time-backends.ts';
import { nodePlatform } from '../../../src-main/solver/node-platform.ts';
import { radialModel } from '../../../src-main/verify/cases/radial.ts';

const platform = nodePlatform();

describe('timing back ends', () => {
  it('counts each cell once a step, and compares whole runs when there is no limit', async () => {
    const timings = await timeBackends('radial', radialModel(64), {
      platform,
      backends: ['cpu', 'reference'],
      limits: {},
    });
    const [cpu, reference] = timings;
    for (const timing of timings) {
      expect(timing).toMatchObject({ simulatedSeconds: 40, ratioSeconds: 40, cellSteps: timing.steps * 64 * 64 });
      expect(timing.millionCellStepsPerSecond * timing.solverSeconds * 1e6).toBeCloseTo(timing.cellSteps, 3);
    }
    expect(cpu.ratioToReference).toBe(reference.solverSeconds / cpu.solverSeconds);
    expect(reference.ratioToReference).toBe(1);
    expect(describeTimings(timings)).not.toContain('--full');
  });

  it('stops a back end at its limit, and takes the ratio over the shorter stretch', async () => {
    const endless = { ...radialModel(64), duration: 1e9, gaugeInterval: 1e9, frameInterval: 1e9 };
    const timings = await timeBackends('radial', endless, {
      platform,
      backends: ['cpu'],
      limits: { reference: 0, cpu: 0.3 },
    });
    const [cpu] = timings;
    expect(cpu.simulatedSeconds).toBeLessThan(cpu.duration);
    expect(cpu.ratioSeconds).toBeGreaterThan(0);
    expect(cpu.ratioSeconds).toBeLessThanOrEqual(cpu.simulatedSeconds);
    expect(describeTimings(timings)).toMatch(/first .* s[^]*--full/);
  });

  it('finds at most 100 bytes for each live cell on cpu', async () => {
    const model = { ...radialModel(1024), duration: 0.1 };
    const [cpu] = await timeBackends('radial', model, { platform, backends: ['cpu'], limits: {} });
    expect(cpu.bytesPerLiveCell).toBeGreaterThan(12);
    expect(cpu.bytesPerLiveCell).toBeLessThanOrEqual(100);
  });
});
