import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { scaleLength } from '../../../src-renderer/map/controls/scale-length.ts';
import { colourScale, MOST_STOPS } from '../../../src-renderer/map/flood/colour-scale.ts';
import { QUANTITIES } from '../../../src-renderer/state/results.ts';

describe('colour scales', () => {
  it('have round ticks in the shown unit', () => {
    const labels = (quantity, range, units, other?) => {
      const scale = colourScale({ quantity, range, other }, units, 'light');
      return `${scale.labels.join(' ')} ${scale.unit}`;
    };
    expect(labels('depth', [0, 55], 'si')).toBe('0 1 2 5 10 20 ≥50 m');
    expect(labels('depth', [0, 55], 'us')).toBe('0 2 5 10 20 50 ≥100 ft');
    expect(labels('arrivalTime', [0, 2300], 'us')).toBe('0 10 20 30 40 min');
    expect(labels('level', [112, 190], 'si')).toBe('100 120 140 160 180 200 m');
    expect(labels('maxDepth', [-1.3, 0.4], 'si', {})).toBe('≤−1 −0.1 −0.01 0 0.01 0.1 ≥1 m');
  });

  it('give each class its own colour, at its stop', () => {
    const { colours, labels, classes } = colourScale({ quantity: 'australianClass', range: [2, 3] }, 'us', 'dark');
    expect(labels.join(' ')).toBe('H1 H2 H3 H4 H5 H6');
    classes.forEach(({ colour }, index) =>
      expect(colours[Math.round((index / 5) * (colours.length - 1))]).toBe(colour),
    );
  });

  it('rise strictly in single precision, and say what their stops are, whatever the range', () => {
    const end = fc.oneof(fc.constant(0), fc.float({ min: 0, max: 9000, noNaN: true }));
    const range = fc.oneof(
      fc.constant([Infinity, -Infinity]),
      end.map((value) => [value, value]),
      fc.tuple(end, end).map(([low, span]) => [low, low + span]),
    );
    const sizes = {
      m: 1,
      ft: 0.3048,
      'm/s': 1,
      'ft/s': 0.3048,
      'm²/s': 1,
      'ft²/s': 0.3048 ** 2,
      s: 1,
      min: 60,
      h: 3600,
      classes: 1,
      'kg/m³': 1,
      'mg/L': 0.001,
    };
    const layers = fc.record({
      quantity: fc.constantFrom(...QUANTITIES),
      range,
      other: fc.constantFrom(undefined, {}),
    });
    fc.assert(
      fc.property(layers, fc.constantFrom('si', 'us'), (layer, units) => {
        const { stops, labels, unit, classes } = colourScale(layer, units, 'dark');
        expect(stops.length).toBeGreaterThan(1);
        expect(stops.length).toBeLessThanOrEqual(MOST_STOPS);
        stops.forEach((stop, index) => {
          if (index > 0) expect(Math.fround(stop)).toBeGreaterThan(Math.fround(stops[index - 1]));
          if (classes) expect(labels[index]).toBe(classes[stop - 1].name);
          else
            expect(Number(labels[index].replaceAll('−', '-').replace(/[≤≥,]/g, '')) * sizes[unit]).toBeCloseTo(stop, 6);
        });
      }),
      { seed: 4, numRuns: 400 },
    );
  });

  // A change runs both ways from white.
  it.each(QUANTITIES.filter((quantity) => quantity !== 'levelChange'))(
    'of %s can be read by lightness alone',
    (quantity) => {
      const channels = (colour) =>
        colour.startsWith('#') ? colour.match(/\w\w/g).map((hex) => parseInt(hex, 16)) : colour.match(/\d+/g);
      // The relative luminance of WCAG 2, with a plain gamma.
      const luminance = (colour) =>
        channels(colour).reduce((sum, value, i) => sum + [0.2126, 0.7152, 0.0722][i] * (value / 255) ** 2.2, 0);
      for (const scheme of ['light', 'dark']) {
        const { colours, classes } = colourScale({ quantity, range: [0, 10] }, 'si', scheme);
        const lights = (classes ? [...new Set(colours)] : colours).map(luminance);
        expect(new Set(lights.slice(1).map((light, i) => Math.sign(light - lights[i]))).size).toBe(1);
        expect(Math.abs(lights[0] - lights.at(-1))).toBeGreaterThan(0.4);
      }
    },
  );
});

it('gives the scale bar a round length', () => {
  expect(scaleLength(5, 'si')).toEqual({ pixels: 100, label: '500 m' });
  expect(scaleLength(20, 'si')).toEqual({ pixels: 100, label: '2 km' });
  expect(scaleLength(3.048, 'us')).toEqual({ pixels: expect.closeTo(100, 9), label: '1,000 ft' });
  expect(scaleLength(16.09344, 'us')).toEqual({ pixels: expect.closeTo(100, 9), label: '1 mi' });
});
