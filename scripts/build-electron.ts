import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { bundle, DIST, FOR_BROWSER, FOR_NODE, ROOT, writeOutput } from './bundle.ts';

const source = (name: string): string => join(ROOT, 'src-main', 'electron', name);

export async function buildElectron(): Promise<void> {
  await bundle(join(DIST, 'gpu'), { ...FOR_BROWSER, entryPoints: [source('pages/gpu-page.ts')] });
  await writeOutput(join(DIST, 'gpu', 'gpu.html'), await readFile(source('pages/gpu.html')));
  // A sandboxed preload script must be one CommonJS file.
  await bundle(join(DIST, 'electron'), {
    ...FOR_BROWSER,
    entryPoints: [source('pages/preload.ts'), source('pages/gpu-preload.ts')],
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    external: ['electron'],
  });
  await bundle(join(DIST, 'electron'), { ...FOR_NODE, entryPoints: [source('main.ts'), source('solver-utility.ts')] });
}
