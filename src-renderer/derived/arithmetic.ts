import type { GPU as Gpu, IKernelRunShortcut } from 'gpu.js';
import GPU from 'gpu.js/dist/gpu-browser.js';
import { BLOCK_CELLS, emptyBlock, type Field } from './field.ts';

// Sums on whole fields, by gpu.js. Its `webasm` mode needs no `unsafe-eval`, and keeps NaN, which GLSL need not.
// The kernels are text, because gpu.js reads a function's source, and the bundler would rewrite that.

const NODATA = emptyBlock();
let gpu: Gpu | undefined;

/** `body` gives one cell from the cells `a` and `b` of two fields on one grid, a number `limit`, and `nodata`. */
function operation(body: string): (first: Field, second?: Field, limit?: number) => Field {
  let kernel: IKernelRunShortcut | undefined;
  const source = `function (first, second, limit, nodata) {
    const a = first[this.thread.x];
    const b = second[this.thread.x];
    ${body}
  }`;
  return (first, second = first, limit = 0) => {
    gpu ??= new GPU({ mode: 'webasm' });
    kernel ??= gpu.createKernel(source, {
      output: [BLOCK_CELLS],
      argumentTypes: { first: 'Array', second: 'Array', limit: 'Float', nodata: 'Float' },
    });
    const blocks: Field['blocks'] = new Map();
    for (const key of new Set([...first.blocks.keys(), ...second.blocks.keys()])) {
      const block = kernel(first.blocks.get(key) ?? NODATA, second.blocks.get(key) ?? NODATA, limit, NaN);
      blocks.set(key, block as Float32Array<ArrayBuffer>);
    }
    return { grid: first.grid, blocks };
  };
}

/** Nodata where either is. */
export const difference = operation('return a - b;');

/** Nodata counts as zero, unless both are. Only NaN differs from itself. */
export const differenceFromDry = operation(`
  if (b !== b) return a;
  if (a !== a) return -b;
  return a - b;`);

/** The first field, where the second has a value. */
export const masked = operation('return b === b ? a : nodata;');

/** The first field, or the second where it has no value. */
export const orElse = operation('return a === a ? a : b;');

const greater = operation('return a > limit ? a : nodata;');
const greaterInSize = operation('return Math.abs(a) > limit ? a : nodata;');

export const above = (field: Field, limit: number): Field => greater(field, field, limit);
/** Where the value is further from zero than the limit, either way. */
export const beyond = (field: Field, limit: number): Field => greaterInSize(field, field, limit);
