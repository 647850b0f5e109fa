import { build, type BuildOptions } from 'esbuild';
import { mkdir, readdir, rm, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeAtomically } from '../src-main/files/write-atomically.ts';
import { packageFolderOf } from './licences.ts';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const DIST = join(ROOT, 'dist');
/** A program that is still running may yet load a chunk of the build before. */
const KEEP_OLD_CHUNKS_MS = 3_600_000;

export const FOR_NODE: BuildOptions = { platform: 'node', target: 'node20.19', packages: 'external', splitting: true };

export const FOR_BROWSER: BuildOptions = {
  platform: 'browser',
  target: 'es2023',
  minify: true,
  define: { 'process.env.NODE_ENV': '"production"', global: 'globalThis' },
};

/** The folders of the packages that this process has put into bundles so far. */
export const bundledPackages = new Set<string>();

const writtenFiles = new Set<string>();

export async function writeOutput(path: string, contents: string | Uint8Array): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await writeAtomically(path, contents);
  writtenFiles.add(resolve(path));
}

/** Removes every file in `dist` that this process did not write. */
export async function removeEarlierBuilds(): Promise<void> {
  for (const name of await readdir(DIST, { recursive: true })) {
    const path = join(DIST, name);
    if (!writtenFiles.has(path) && (await stat(path)).isFile()) await rm(path);
  }
}

async function removeOldChunks(folder: string): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    const path = join(folder, name);
    const written = await stat(path).catch(() => undefined);
    if (written && Date.now() - written.mtimeMs > KEEP_OLD_CHUNKS_MS) await rm(path, { force: true });
  }
}

/** Bundles into a folder that running programs, and other builds, may be using. */
export async function bundle(outdir: string, options: BuildOptions): Promise<void> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    outdir,
    chunkNames: 'chunks/[name]-[hash]',
    assetNames: 'chunks/[name]-[hash]',
    bundle: true,
    format: 'esm',
    ...options,
    write: false,
    metafile: true,
  });
  for (const file of Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs))) {
    const folder = packageFolderOf(file.replace(/^\(disabled\):/, ''));
    if (folder) bundledPackages.add(resolve(ROOT, folder));
  }
  // Chunks go first, so that no entry point names one that is not there yet.
  const chunkFolder = join(outdir, 'chunks');
  const chunks = outputFiles.filter(({ path }) => path.startsWith(chunkFolder));
  const entries = outputFiles.filter((file) => !chunks.includes(file));
  for (const { path, contents } of [...chunks, ...entries]) await writeOutput(path, contents);
  await removeOldChunks(chunkFolder);
}
