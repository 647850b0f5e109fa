import binaryen from 'binaryen';
import { ENTRY_POINTS } from '../passes/entry-points.ts';
import { lowerProgram } from './lower.ts';
import { printWat } from './print-wat.ts';
import { printWgsl } from './print-wgsl.ts';
import { Sources } from './sources.ts';

export interface CompiledKernels {
  wasm: Uint8Array;
  /** The same results, a little sooner, for a runtime that has relaxed SIMD. */
  relaxedWasm: Uint8Array;
  wgsl: string;
}

function assemble(text: string): Uint8Array {
  const { SIMD128, RelaxedSIMD, Atomics, NontrappingFPToInt } = binaryen.Features;
  const module = binaryen.parseText(text);
  try {
    module.setFeatures(SIMD128 | RelaxedSIMD | Atomics | NontrappingFPToInt);
    if (!module.validate()) throw new Error('The kernel compiler produced invalid WebAssembly.');
    // Names let a profiler show the passes.
    binaryen.setDebugInfo(true);
    module.runPasses(['simplify-locals', 'vacuum', 'remove-unused-names', 'optimize-instructions', 'coalesce-locals']);
    return module.emitBinary();
  } finally {
    module.dispose();
  }
}

/** Translates `entries`, found in `root` or its imports. Paths are relative to `src-solver`, with forward slashes. */
export function compileKernels(
  readSource: (path: string) => string,
  root = 'passes/entry-points.ts',
  entries: readonly string[] = Object.keys(ENTRY_POINTS),
): CompiledKernels {
  const program = lowerProgram(new Sources(readSource, root), entries);
  const [wasm, relaxedWasm] = [false, true].map((relaxed) => assemble(printWat(program, relaxed)));
  return { wasm, relaxedWasm, wgsl: printWgsl(program) };
}
