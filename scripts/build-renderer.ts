import { readdir, readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildManual } from './build-manual.ts';
import { bundle, DIST, FOR_BROWSER, ROOT, writeOutput } from './bundle.ts';

const SOURCE = join(ROOT, 'src-renderer');
const OUT = join(DIST, 'renderer');
const MAP_WORKER = 'maplibre-gl-worker.mjs';

/** Each `NAME.worker.ts` becomes `NAME.worker.js`, beside `main.js`. */
async function workers(): Promise<Record<string, string>> {
  const paths = (await readdir(SOURCE, { recursive: true })).filter((path) => path.endsWith('.worker.ts'));
  return Object.fromEntries(paths.map((path) => [basename(path, '.ts'), join(SOURCE, path)]));
}

export async function buildRenderer(): Promise<void> {
  await bundle(OUT, {
    ...FOR_BROWSER,
    entryPoints: { main: join(SOURCE, 'main.tsx'), ...(await workers()) },
    loader: { '.woff2': 'file', '.png': 'file', '.svg': 'file' },
  });
  const mapWorker = fileURLToPath(import.meta.resolve(`maplibre-gl/dist/${MAP_WORKER}`));
  await writeOutput(join(OUT, MAP_WORKER), await readFile(mapWorker));
  for (const name of ['logo.svg', 'index.html']) await writeOutput(join(OUT, name), await readFile(join(SOURCE, name)));
  await buildManual(OUT);
}
