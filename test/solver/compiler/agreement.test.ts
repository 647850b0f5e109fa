import fc from 'fast-check';
import { expect, test } from 'vitest';
import { asJavaScript, asWasm, LENGTH } from './sample.ts';

const arrayOf = (item) => fc.array(item, { minLength: LENGTH, maxLength: LENGTH });
/** Eighths are exact in single precision, so both sides take the same branches, and ties are common. */
const eighths = arrayOf(fc.integer({ min: -24, max: 24 }).map((n) => n / 8));
const ints = arrayOf(fc.integer({ min: -1000, max: 1000 }));

const overItems = (step, body, rest = '') => `${rest}
  function main(): void {
    const shared = given[63];
    const mode = links[0];
    for (let i = member(); i < 32; i += ${step}) { const x = given[i]; const y = given[i + 32]; ${body} }
  }`;

const FOR_EACH_ITEM = {
  arithmetic: [
    'pool[i] = -x * (y - shared) / (1 + y * y) - -THIRD; pool[i] *= 2; pool[i] -= x;',
    'const THIRD = 1 / 3;',
  ],
  Math: [
    'pool[i] = Math.min(x, y, shared) + Math.sqrt(Math.abs(x)); pool[i + 32] = Math.max(Math.floor(x), Math.ceil(y));',
  ],
  comparisons: [
    'pool[i] = (x < y ? 1 : 0) + (x <= y ? 2 : 0) + (x > y ? 0 : 4) + (x >= y ? 8 : 0) + (x === y ? 16 : 0) + (x !== y ? 32 : 0);',
  ],
  logic: ['const either = x > 0 ? y > 0 : mode > 0; pool[i] = (either && !(y > x)) || (shared > 1 && x < 1) ? x : y;'],
  'shared conditions': [
    'pool[i] = mode > 300 ? x : mode < -300 ? shared : 2; if (shared > 0) pool[i] += y; else pool[i] -= 1;',
  ],
  'signs and cube roots': [
    'pool[i] = y === 0 ? 0 : signed(x, y); pool[i + 32] = inverseCubeRoot(1 + x * x) + signed(x, -2);',
  ],
  everyOther: ['pool[i] = given[everyOther(2 * i)] - 2 * given[everyOther(2 * i) + 1];'],
  anyLane: ['if (anyLane(x > 2)) pool[i] = x > 2 ? y : pool[i];'],
  variables: ['let a = shared; const old = a; for (let k = 0; k < 3; k += 1) a = a * 0.5 + x; pool[i] = a - old;'],
  records: [
    'const outer = nest({ low: x, high: y }, shared); put(i, outer.inner); pool[i + 32] = outer.width;',
    `interface Range { low: number; high: number }
     interface Nest { inner: Range; width: number }
     function nest(range: Range, width: number): Nest { return { width, inner: { high: range.low, low: range.high + width } }; }
     function put(at: Int, range: Range): void { pool[at] = range.high - 2 * range.low; }`,
  ],
  'an early return': [
    'put(i, mode, x); pool[i] += 1;',
    'function put(at: Int, mode: Int, value: number): void { if (mode < 0) return; pool[at] = value; }',
  ],
};

const SAMPLES = [
  ...['TEAM', 'LANES'].flatMap((step) =>
    Object.entries(FOR_EACH_ITEM).map(([name, [body, rest]]) => [`${name} by ${step}`, overItems(step, body, rest)]),
  ),
  [
    'sums and maxima over lanes',
    `function main(): void {
      let sum: Lanes = 0;
      let most: Lanes = 0;
      for (let i = member(); i < 64; i += LANES) { sum += given[i] + 1; most = Math.max(most, given[i] * given[i]); }
      pool[0] = teamSum(sum);
      pool[1] = teamMax(most);
    }`,
  ],
  [
    'procedures compiled for each Bit',
    `function put(first: Bit, at: Int, second: Bit): void { links[at] = (first === 1 ? 10 : 20) + second; }
    function both(bit: Bit, at: Int): void { put(bit, at, links[at] & 1); put(1 - bit, at + 1, 1); }
    function main(): void { for (let i = 8; i < 40; i += 2) both(links[i + 1] > 0 ? 1 : 0, i); }`,
  ],
  [
    'Int arithmetic',
    `function main(): void {
      for (let i = 0; i < 8; i += 1) {
        const a = links[i] + 3;
        const b = links[i + 8] - 5;
        links[i + 16] = a - b - (7 - a) * -b;
        links[24 + i] = ((a >> 2) ^ (b << 3)) | (a & 12);
        links[39 - i] = Math.min(a, b, 100) - Math.max(a, -b);
        links[i + 40] |= a < b ? 1 : a >= 0 ? 2 : 4;
        links[i + 48] = toInt(given[i] * 3);
        pool[i] = toFloat(a) / 4;
      }
    }`,
  ],
  [
    'loops that run no times, or whose bounds change',
    `function main(): void {
      let count: Int = 0;
      for (let i = 0; i < (links[0] & 7) - 2; i += 1) {
        const before = count + 1;
        for (let j = i; j < 9 && count < 11; j += i + 1) count += 1;
        links[i + 1] = count - before;
      }
    }`,
  ],
];

test.each(SAMPLES)('WebAssembly agrees with JavaScript on %s', (_, source) => {
  const [compiled, plain] = [asWasm(source), asJavaScript(source)];
  const property = fc.property(eighths, ints, (reals, whole) => {
    const [got, wanted] = [compiled(reals, whole), plain(reals, whole)];
    expect(got.links).toEqual(wanted.links);
    expect(Math.max(...got.pool.map((value, i) => Math.abs(value - wanted.pool[i])))).toBeLessThan(1e-5);
  });
  fc.assert(property, { seed: 1959, numRuns: 40 });
});

test.each(['TEAM', 'LANES'])('Math.cbrt by %s is right to single precision from 1e-20 to 1e20', (step) => {
  const run = asWasm(overItems(step, 'pool[i] = Math.cbrt(x);'));
  let worst = 0;
  for (let power = -20; power < 20; power += 0.125) {
    const values = Array.from({ length: 32 }, (_, i) => Math.fround(10 ** (power + i / 256)));
    const { pool } = run(values);
    worst = Math.max(worst, ...values.map((value, i) => Math.abs(pool[i] / Math.cbrt(value) - 1)));
  }
  expect(worst).toBeLessThan(1e-6);
});
