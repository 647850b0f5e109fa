import { readFile } from 'node:fs/promises';
import { setFlagsFromString } from 'node:v8';
import { packagePath } from '../files/package-path.ts';

const read = async (name: string): Promise<Uint8Array<ArrayBuffer>> =>
  new Uint8Array(await readFile(packagePath('dist', name)));

/** The kernels with relaxed SIMD where the runtime has it. Both builds give the same results, to the last bit. */
export async function loadWasm(): Promise<Uint8Array<ArrayBuffer>> {
  // Node 20 has it behind a flag, which has been tried on x64 only.
  if (process.versions.v8.startsWith('11.3.') && process.arch === 'x64')
    setFlagsFromString('--experimental-wasm-relaxed-simd');
  const relaxed = await read('kernels-relaxed.wasm');
  return WebAssembly.validate(relaxed) ? relaxed : read('kernels.wasm');
}
