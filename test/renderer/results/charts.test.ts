import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { gaugesCsv, profileCsv } from '../../../src-renderer/results/csv-tables.ts';
import { arrivalOf, peakOf, readingAt, valuesOf } from '../../../src-renderer/results/gauge-readings.ts';
import { stationsAlong } from '../../../src-renderer/results/profile.ts';

const of = (...values: number[]) => Float64Array.from(values);
const gauge = {
  name: 'Bridge',
  time: of(0, 10, 20, 30),
  depth: of(0, 0.005, 3.048, 1),
  level: of(-10, -9.995, -6.952, -9),
  velocityX: of(0, 0, -0.9144, 0),
  velocityY: of(0, 0, 1.2192, 0),
};

it('reads a gauge between its rows, and not beyond them', () => {
  expect(readingAt(gauge.time, gauge.depth, 25)).toBeCloseTo(2.024, 12);
  expect(readingAt(gauge.time, gauge.depth, 0)).toBe(0);
  expect(readingAt(gauge.time, gauge.depth, 30 + 1e-9)).toBe(1);
  expect(readingAt(gauge.time, gauge.depth, 31)).toBeNaN();
});

it('takes no dry ground for a water level, and finds peaks below sea level', () => {
  const levels = valuesOf(gauge, 'level', 0.01);
  expect([...levels]).toEqual([NaN, NaN, -6.952, -9]);
  expect(peakOf(gauge.time, levels)).toEqual({ time: 20, value: -6.952 });
  expect(peakOf(gauge.time, valuesOf(gauge, 'level', 5))).toBeUndefined();
  expect([0.001, 0.01, 5].map((wetDepth) => arrivalOf(gauge, wetDepth))).toEqual([10, 20, undefined]);
});

it('exports gauges in feet, with negative numbers left as numbers', () => {
  const lines = gaugesCsv([gauge], 'us').split('\n');
  expect(lines[0]).toBe('gauge,time_s,depth_ft,level_ft,speed_fts,velocity_x_fts,velocity_y_fts');
  expect(lines[3]).toBe('Bridge,20,10,-22.80839895,5,-3,4');
});

it('keeps any name whole, and never as a formula', () => {
  const unit = fc.constantFrom(...'=+-@ \t\r\n",;aé');
  fc.assert(
    fc.property(fc.string({ unit, minLength: 1 }), (name) => {
      const text = gaugesCsv([{ ...gauge, name }], 'si');
      const [written, time] = parse(text, { delimiter: [',', ';', '\t'], record_delimiter: '\n' })[2];
      expect([name, `'${name}`]).toContain(written);
      expect(written).not.toMatch(/^\s*[=+\-@]/);
      expect(time).toBe('10');
    }),
    { seed: 1, numRuns: 300 },
  );
});

it('walks a bent line from end to end, past a repeated point', () => {
  // prettier-ignore
  const { distance, points } = stationsAlong([[0, 0], [4, 0], [4, 0], [4, 2]], 2);
  expect(distance).toEqual([0, 2, 4, 6]);
  expect(points.join(' ')).toBe('0,0 2,0 4,0 4,2');
  expect(stationsAlong([], 1).points).toEqual([]);
});

it('exports a profile with dry places empty', () => {
  const profile = {
    distance: [3.048],
    points: [[5, 6] as const],
    ground: of(0.3048),
    water: of(NaN),
    greatest: of(0.6096),
  };
  expect(profileCsv(profile, 'us')).toBe('distance_ft,ground_ft,water_level_ft,max_level_ft,x_m,y_m\n10,1,,2,5,6\n');
});
