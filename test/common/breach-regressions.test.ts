import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  breachInputFault,
  breachInputsOf,
  estimateBreaches,
  froehlichPeakOutflow,
  usableShape,
  type BreachInputs,
} from '../../src-common/breach-regressions.ts';
import { BREACH_METHODS, DAM_TYPES, ERODIBILITIES, FAILURE_MODES } from '../../src-common/project/dams.ts';

const HEC: BreachInputs = {
  volume: 357.98e6,
  breachHeight: 42.9,
  waterHeight: 44.26,
  damHeight: 42.9,
  crestWidth: 9.15,
  faceSlopes: [3.3, 3.3],
  mode: 'overtopping',
  damType: 'corewall',
  erodibility: 'low',
};
const SMALL: BreachInputs = {
  volume: 2e6,
  breachHeight: 12,
  waterHeight: 10,
  damHeight: 15,
  crestWidth: 5,
  faceSlopes: [3, 2],
  mode: 'piping',
  damType: 'homogeneous',
  erodibility: 'high',
};

const estimate = (method: string, inputs: BreachInputs) =>
  estimateBreaches(inputs).find((each) => each.method === method)!;

describe("HEC's worked example (TD-39), to the digits printed", () => {
  test.each([
    ['froehlich-2008', '179.9', '1.00', '2.47'],
    ['macdonald', '249.0', '0.50', '3.32'],
    ['xu-zhang', '136.7', '0.98', '13.92'],
  ])('%s', (method, ...printed) => {
    const { bottomWidth, sideSlope, formationTime, warnings } = estimate(method, HEC);
    expect([bottomWidth.toFixed(1), sideSlope.toFixed(2), (formationTime / 3600).toFixed(2)]).toEqual(printed);
    expect(warnings).toEqual([]);
  });

  // For these two, HEC prints the average width to 0.1 m and takes the bottom width from that rounded figure.
  test.each([
    ['froehlich-1995', 281.5, 221.4, 1.4, '2.95'],
    ['von-thun', 165.6, 144.2, 0.5, '1.14'],
  ])('%s', (method, average, bottom, slope, hours) => {
    const { averageWidth, bottomWidth, sideSlope, formationTime, warnings } = estimate(method, HEC);
    const halfDigit = 0.05 + 1e-9;
    expect(Math.abs(averageWidth - average)).toBeLessThanOrEqual(halfDigit);
    expect(Math.abs(bottomWidth + (average - averageWidth) - bottom)).toBeLessThanOrEqual(halfDigit);
    expect([sideSlope, (formationTime / 3600).toFixed(2), warnings]).toEqual([slope, hours, []]);
  });

  test("Von Thun's second time", () => {
    expect((estimate('von-thun', HEC).formationTimeFromWidth! / 3600).toFixed(2)).toBe('0.94');
  });
});

describe('the other branches, against values worked out apart from this code', () => {
  test.each<[string, Partial<BreachInputs>, number, number, number]>([
    ['froehlich-1995', {}, 19.2172, 0.9, 0.5931],
    ['froehlich-2008', {}, 22.5643, 0.7, 0.6607],
    ['macdonald', {}, 21.2933, 0.5, 0.525],
    ['von-thun', {}, 31.3, 1, 0.15],
    ['von-thun', { erodibility: 'medium', damType: 'corewall' }, 37.3, 0.5, 0.15],
    ['von-thun', { erodibility: 'low' }, 37.3, 0.5, 0.45],
    ['xu-zhang', {}, 21.1122, 1.2102, 0.919],
    ['xu-zhang', { damType: 'concrete-faced', mode: 'overtopping', erodibility: 'medium' }, 38.1604, 1.072, 1.1091],
  ])('%s %o', (method, changes, ...wanted) => {
    const { bottomWidth, sideSlope, formationTime } = estimate(method, { ...SMALL, ...changes });
    expect([bottomWidth, sideSlope, formationTime / 3600]).toEqual(wanted.map((value) => expect.closeTo(value, 3)));
  });

  test("Von Thun's steps of storage, and his second time for an erodible dam", () => {
    const widths = [1.22e6, 1.24e6, 6.16e6, 6.18e6, 1.22e7, 1.24e7].map(
      (volume) => estimate('von-thun', { ...SMALL, volume }).averageWidth,
    );
    expect(widths).toEqual([31.1, 43.3, 43.3, 67.7, 67.7, 79.9].map((width) => expect.closeTo(width, 9)));
    expect(estimate('von-thun', SMALL).formationTimeFromWidth! / 3600).toBeCloseTo(43.3 / 101, 9);
  });

  test('the peak outflow', () => expect(froehlichPeakOutflow(SMALL)).toBeCloseTo(762.066, 3));
});

describe('warnings', () => {
  const warned = (changes: Partial<BreachInputs>, words: string) =>
    estimateBreaches({ ...SMALL, ...changes })
      .filter(({ warnings }) => warnings.some((warning) => warning.includes(words)))
      .map(({ method }) => method);

  test('each method has its own range', () => {
    expect(warned({ damHeight: 3.5 }, 'height')).toEqual(['froehlich-1995', 'macdonald', 'von-thun']);
    expect(warned({ volume: 20_000 }, 'volume')).toEqual(['von-thun', 'xu-zhang']);
    expect(warned({ damHeight: 92.96, volume: 660e6 }, 'range')).toEqual([]);
    expect(warned({ damHeight: 93 }, 'height')).toEqual(BREACH_METHODS);
    expect(warned({ volume: 661e6 }, 'volume')).toEqual(BREACH_METHODS);
  });

  test('they can be worded in US units', () => {
    expect(estimateBreaches({ ...SMALL, damHeight: 121.92 }, 'us')[1].warnings[0]).toMatch(
      /400 ft.*10\.01 ft to 304\.99 ft/,
    );
  });

  test('a tall dam with little water has no bottom width', () => {
    expect(warned({ damHeight: 40, breachHeight: 40, waterHeight: 39, volume: 1e6 }, 'not positive')).toContain(
      'froehlich-2008',
    );
  });
});

const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
const anyInputs = fc.record({
  volume: fc.integer({ min: 200, max: 1000 }).map((power) => 10 ** (power / 100)),
  breachHeight: fc.integer({ min: 1, max: 150 }),
  waterHeight: fc.integer({ min: 1, max: 150 }),
  damHeight: fc.integer({ min: 1, max: 150 }),
  crestWidth: between(1, 30),
  faceSlopes: fc.tuple(between(0, 5), between(0, 5)),
  mode: fc.constantFrom(...FAILURE_MODES),
  damType: fc.constantFrom(...DAM_TYPES),
  erodibility: fc.constantFrom(...ERODIBILITIES),
});
const always = (check: (inputs: BreachInputs) => void) => fc.assert(fc.property(anyInputs, check), { seed: 6 });

describe('for any dam', () => {
  test('more water never gives a narrower or a quicker breach', () =>
    always((inputs) => {
      const larger = estimateBreaches({ ...inputs, volume: 2 * inputs.volume });
      estimateBreaches(inputs).forEach(({ averageWidth, formationTime }, index) => {
        expect(formationTime).toBeGreaterThan(0);
        expect(larger[index].averageWidth).toBeGreaterThanOrEqual(averageWidth);
        expect(larger[index].formationTime).toBeGreaterThanOrEqual(formationTime);
      });
    }));

  test('a shape that cannot be built is warned of, and gives way to one of the same area', () =>
    always((inputs) => {
      for (const each of estimateBreaches(inputs)) {
        const isSound = each.bottomWidth > 0 && each.sideSlope >= 0;
        expect(each.warnings.some((warning) => !warning.includes('range'))).toBe(!isSound);
        const { bottomWidth, sideSlope } = usableShape(each, inputs.breachHeight)!;
        expect(Math.min(bottomWidth, sideSlope)).toBeGreaterThanOrEqual(0);
        expect(bottomWidth + sideSlope * inputs.breachHeight).toBeCloseTo(each.averageWidth, 6);
      }
    }));

  test("MacDonald's trapezoid, cut through the embankment slice by slice, holds the eroded volume", () =>
    always((inputs) => {
      const { bottomWidth, sideSlope, formationTime } = estimate('macdonald', inputs);
      const { breachHeight: height, crestWidth, faceSlopes } = inputs;
      const slice = (up: number) =>
        (bottomWidth + 2 * sideSlope * up) * (crestWidth + (faceSlopes[0] + faceSlopes[1]) * (height - up));
      const bySimpson = (height / 6) * (slice(0) + 4 * slice(height / 2) + slice(height));
      expect(bySimpson / (formationTime / 3600 / 0.0179) ** (1 / 0.364)).toBeCloseTo(1, 5);
    }));
});

describe("a project's dam", () => {
  const site = { toe: 70, volume: 5e6 };

  test('with nothing but a crest is full, and breaches to the ground', () => {
    expect(breachInputsOf({ dam: { crest: 102 }, ...site })).toEqual({
      volume: 5e6,
      damHeight: 32,
      breachHeight: 32,
      waterHeight: 32,
      crestWidth: 6,
      faceSlopes: [3, 2.5],
      mode: 'overtopping',
      damType: 'homogeneous',
      erodibility: 'medium',
    });
  });

  test('gives its own values', () => {
    const inputs = breachInputsOf({
      dam: {
        crest: 102,
        reservoir: { level: 100 },
        breach: { bottomLevel: 75, mode: 'piping' },
        embankment: { type: 'corewall', erodibility: 'low', crestWidth: 9, faceSlopes: [2, 1] },
      },
      ...site,
    });
    expect(inputs).toEqual({
      volume: 5e6,
      damHeight: 32,
      breachHeight: 27,
      waterHeight: 25,
      crestWidth: 9,
      faceSlopes: [2, 1],
      mode: 'piping',
      damType: 'corewall',
      erodibility: 'low',
    });
  });

  test.each([
    [103, 33],
    [90, 30],
  ])('that waits for %d m fails under %d m of water', (startLevel, waterHeight) => {
    const dam = { crest: 102, reservoir: { level: 100 }, breach: { startLevel } };
    expect(breachInputsOf({ dam, ...site }).waterHeight).toBe(waterHeight);
  });

  test('whose floor is above its water has a fault', () => {
    const dam = { crest: 102, reservoir: { level: 80 }, breach: { bottomLevel: 85 } };
    expect(breachInputFault(breachInputsOf({ dam, ...site }))).toMatch(/water is not above/);
  });
});
