import { build } from 'esbuild';
import { readFileSync } from 'node:fs';
import { mkdir, readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeAtomically } from '../src-main/files/write-atomically.ts';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const DIST = join(ROOT, 'dist');
const CHUNKS = join(DIST, 'chunks');
/** A command that is still running may yet load a chunk of the build before. */
const KEEP_OLD_CHUNKS_MS = 3_600_000;

async function buildKernels(): Promise<void> {
  const { compileKernels } = await import('../src-solver/compiler/compile-kernels.ts');
  const { wasm, wgsl } = compileKernels((path) => readFileSync(join(ROOT, 'src-solver', path), 'utf8'));
  await writeAtomically(join(DIST, 'kernels.wasm'), wasm);
  await writeAtomically(join(DIST, 'kernels.wgsl'), wgsl);
}

async function bundle(): Promise<void> {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: { cli: 'src-main/cli/main.ts', 'solver-thread': 'src-main/solver/solver-thread.ts' },
    outdir: DIST,
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'node20.19',
    write: false,
  });
  // Chunks go first, so that no entry point names one that is not there yet.
  const chunks = outputFiles.filter(({ path }) => path.startsWith(CHUNKS));
  const entries = outputFiles.filter((file) => !chunks.includes(file));
  for (const { path, contents } of [...chunks, ...entries]) await writeAtomically(path, contents);
}

async function removeOldChunks(): Promise<void> {
  for (const name of await readdir(CHUNKS)) {
    const path = join(CHUNKS, name);
    const written = await stat(path).catch(() => undefined);
    if (written && Date.now() - written.mtimeMs > KEEP_OLD_CHUNKS_MS) await rm(path, { force: true });
  }
}

await mkdir(CHUNKS, { recursive: true });
for (const result of await Promise.allSettled([bundle().then(removeOldChunks), buildKernels()])) {
  if (result.status === 'rejected') {
    console.error(result.reason instanceof Error ? result.reason.message : result.reason);
    process.exitCode = 1;
  }
}
