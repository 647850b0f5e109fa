import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { compileKernels } from '../../../src-solver/compiler/compile-kernels.ts';
import { inverseCubeRoot, signed } from '../../../src-solver/kernels/numbers.ts';
import * as teamNames from '../../../src-solver/passes/team.ts';

const team = { ...teamNames, inverseCubeRoot, signed };

export const LENGTH = 64;

/** One line, so that a sample's first line is line 2. */
const HEAD =
  "import { LANES, TEAM } from './passes/team.ts'; import { pool, given, links } from './passes/buffers.ts';";

/** Compiles the function `main` of a sample that lies among the solver's own files. */
export function compileSample(source, files = {}) {
  const all = { 'sample.ts': `${HEAD}\n${source}`, ...files };
  const read = (path) => all[path] ?? readFileSync(new URL(`../../../src-solver/${path}`, import.meta.url), 'utf8');
  return compileKernels(read, 'sample.ts', ['main']);
}

/** Both runners give the sample `given` and `links`, and return what it leaves in `pool` and `links`. */
export function asWasm(source) {
  const memory = new WebAssembly.Memory({ initial: 2, maximum: 2, shared: true });
  const addresses = { pool: 65536, given: 65536 + 4 * LENGTH, links: 65536 + 8 * LENGTH };
  const module = new WebAssembly.Module(compileSample(source).wasm);
  const { main } = new WebAssembly.Instance(module, { host: { memory, ...addresses } }).exports;
  const view = (Kind, name) => new Kind(memory.buffer, addresses[name], LENGTH).fill(0);
  return (reals, ints = []) => {
    const [pool, links] = [view(Float32Array, 'pool'), view(Int32Array, 'links')];
    view(Float32Array, 'given').set(reals);
    links.set(ints);
    main();
    return { pool: [...pool], links: [...links] };
  };
}

export function asJavaScript(source) {
  const code = ts.transpile(source, { target: ts.ScriptTarget.ES2022 });
  const main = new Function('pool', 'given', 'links', ...Object.keys(team), `${code}; main();`);
  return (reals, ints) => {
    const [pool, links] = [new Float64Array(LENGTH), Int32Array.from(ints)];
    main(pool, reals, links, ...Object.values(team));
    return { pool: [...pool], links: [...links] };
  };
}
