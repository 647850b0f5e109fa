import { describe, expect, test } from 'vitest';
import { compileSample } from './sample.ts';

const inMain = (statement, rest = '') => `function main(x: number, n: Int): void {\n${statement}\n}\n${rest}`;
const inLanes = (statement) =>
  `function main(x: number): void { let plain = 0; for (let i = member(); i < 8; i += LANES) {\n${statement}\n} }`;
const besideMain = (call, declaration) => `function main(): void { ${call}; }\n${declaration}`;
const PAIR = 'interface Pair { a: number; b: number }';
const WRITER = 'function write(): boolean { pool[0] = 1; return pool[1] > 0; }';

/** Each fault is on line 3. */
function rejects(cases) {
  test.each(cases)('%s', (_, source, reason) => {
    expect(() => compileSample(source)).toThrow(/^sample\.ts:3: /);
    expect(() => compileSample(source)).toThrow(reason);
  });
}

describe('statements that are refused', () =>
  rejects([
    ['while', inMain('while (x > 0) {}'), 'WhileStatement'],
    ['switch', inMain('switch (n) {}'), 'SwitchStatement'],
    ['break', inMain('for (let i = 0; i < 2; i += 1) break;'), 'BreakStatement'],
    ['i++', inMain('for (let i = 0; i < 2; i++) {}'), 'a loop must read'],
    ['two counters', inMain('for (let i = 0, j = 0; i < 2; i += 1) {}'), 'a loop must read'],
    ['var', inMain('var y = x;'), 'let or const'],
    ['no initial value', inMain('let y: number;'), 'with its value'],
    ['destructuring', inMain('const [y] = pool;'), 'one name'],
    ['/=', inMain('pool[0] /= 2;'), '/= is not supported'],
    ['assigning a parameter', inMain('x = 1;'), 'a parameter cannot be assigned'],
    ['assigning a const', inMain('const y = x; y = 1;'), "'y' is const"],
    ['assigning a field', inMain('const p: Pair = { a: x, b: x }; p.a = 1;', PAIR), 'only a variable'],
    [
      'an early result',
      besideMain('pool[0] = f(1)', 'function f(x: number): number { if (x > 0) return 1; return 2; }'),
      'only the last',
    ],
    [
      'leaving without a result',
      besideMain('pool[0] = f(1)', 'function f(x: number): number { if (x > 0) return; return 2; }'),
      'only the last',
    ],
    ['no result', besideMain('pool[0] = f()', 'function f(): number { pool[0] = 1; }'), 'must end with a return'],
    ['recursion', besideMain('f()', 'function f(): void { f(); }'), 'calls itself'],
  ]));

describe('expressions that are refused', () =>
  rejects([
    ['%', inMain('links[0] = n % 2;'), 'operator %'],
    ['**', inMain('pool[0] = x ** 2;'), 'operator **'],
    ['Math.sin', inMain('pool[0] = Math.sin(x);'), 'not a kernel function'],
    ['a string', inMain("const y = 'a';"), 'cannot translate'],
    ['an array', inMain('const y = [x];'), 'cannot translate'],
    ['a closure', inMain('const y = () => x;'), 'cannot translate'],
    ['an unknown name', inMain('pool[0] = y;'), 'not a constant'],
    ['a global variable', inMain('pool[0] = y;', 'let y = 1;'), 'not a constant'],
    ['indexing a number', inMain('pool[0] = x[0];'), 'not a buffer'],
    ['too few arguments', inMain('pool[0] = Math.sqrt();'), 'takes 1'],
    ['a name declared twice', inMain('pool[0] = TINY;', 'const TINY = 1;'), 'kernels/numbers.ts'],
    ['TEAM as a number', inMain('for (let i = 0; i < 8; i += 2 * TEAM) {}'), 'only be the step'],
    ['a write that && might skip', inMain('if (x > 0 && write()) return;', WRITER), 'use an if'],
    ['a write that ?: might skip', inMain('const y = x > 0 ? x > 1 : !write();', WRITER), 'use an if'],
  ]));

describe('types that are refused', () =>
  rejects([
    ['an int plus a real', inMain('pool[0] = x + n;'), 'toInt or toFloat'],
    ['a real index', inMain('pool[x] = 1;'), 'expected int'],
    ['dividing ints', inMain('links[0] = n / 2;'), 'expected float'],
    ['a fraction as an int', inMain('links[0] = 0.5;'), 'expected int'],
    ['an int beyond 32 bits', inMain('links[0] = 3e9;'), 'does not fit'],
    ['a real beyond single precision', inMain('pool[0] = 1e39;'), 'does not fit'],
    ['infinity', inMain('pool[0] = 1 / 0;'), 'does not fit'],
    ['a number as a test', inMain('if (x) return;'), 'expected bool'],
    ['adding tests', inMain('const y = (x > 0) + (x > 1);'), 'needs numbers'],
    ['negating a test', inMain('const y = -(x > 0);'), 'needs numbers'],
    ['the least of tests', inMain('const y = Math.min(x > 0, x > 1);'), 'needs numbers'],
    ['no annotation', besideMain('f(1)', 'function f(x): void {}'), 'annotation'],
    ['another type', besideMain('f(1)', 'function f(x: string): void {}'), 'string is not supported'],
    ['a record without a type', inMain('const p = { a: x };'), 'cannot translate'],
    ['a missing field', inMain('const p: Pair = { a: x };', PAIR), 'has 2 fields'],
    ['a spread', inMain('const p: Pair = { a: x, ...x };', PAIR), "'b' must be written out"],
    ['a variable record', inMain('let p: Pair = { a: x, b: x };', PAIR), 'must be const'],
    [
      'choosing a record',
      inMain('const p: Pair = { a: x, b: x }; const q = x > 0 ? p : p;', PAIR),
      'not between records',
    ],
  ]));

describe('what four lanes cannot do is refused', () =>
  rejects([
    ['branching on a value', inLanes('if (given[i] > 0) pool[i] = 1;'), 'differs between lanes'],
    ['an int from a value', inLanes('const n = toInt(given[i]);'), 'cannot differ'],
    ['choosing an int by a value', inLanes('const n: Int = given[i] > 0 ? 1 : 0;'), 'cannot differ'],
    ['gathering values in a plain variable', inLanes('plain += given[i];'), 'type Lanes'],
    ['counting in a plain variable', inLanes('plain += 1;'), 'type Lanes'],
    ['the counter as a real', inLanes('pool[i] = toFloat(i + 1);'), 'four items'],
    ['branching on the counter', inLanes('if (i > 2) pool[i] = 1;'), 'four items'],
    ['choosing by the counter', inLanes('pool[i] = Math.min(i, 5) > 2 ? 1 : 0;'), 'four items'],
    ['reading ints by the counter', inLanes('const n = links[i];'), 'four items'],
    ['writing ints by the counter', inLanes('links[i] = 1;'), 'four items'],
    ['reading one real for all items', inLanes('pool[i] = given[0];'), 'outside the LANES loop'],
    ['lanes within lanes', inLanes('for (let j = 0; j < 4; j += LANES) pool[j] = 1;'), 'inside another'],
  ]));

describe('imports that are refused', () =>
  rejects([
    ['a package', besideMain('', "import { a } from 'zod';"), 'cannot import a package'],
    ['another name', besideMain('', "import { mix as clamp } from './kernels/numbers.ts';"), 'its own name'],
  ]));

test('a fault in an imported file names that file', () => {
  const files = { 'kernels/other.ts': '\n\n\nexport function f(): void { throw 1; }' };
  const source = besideMain('f()', "import { f } from './kernels/other.ts';");
  expect(() => compileSample(source, files)).toThrow(/^kernels\/other\.ts:4: /);
});

test('a missing entry point is named', () => {
  expect(() => compileSample('')).toThrow('main: no such entry point');
});
