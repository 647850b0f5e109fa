// Builds the parts that the arguments name, or all of them. `--release` adds the API's types, which take a while, and
// leaves nothing of earlier builds.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildElectron } from './build-electron.ts';
import { buildRenderer } from './build-renderer.ts';
import { buildRun } from './build-run.ts';
import { bundle, bundledPackages, DIST, FOR_NODE, removeEarlierBuilds, ROOT, writeOutput } from './bundle.ts';
import { collectLicences } from './licences.ts';

async function buildKernels(): Promise<void> {
  const { compileKernels } = await import('../src-solver/compiler/compile-kernels.ts');
  const { wasm, relaxedWasm, wgsl } = compileKernels((path) => readFileSync(join(ROOT, 'src-solver', path), 'utf8'));
  await writeOutput(join(DIST, 'kernels.wasm'), wasm);
  await writeOutput(join(DIST, 'kernels-relaxed.wasm'), relaxedWasm);
  await writeOutput(join(DIST, 'kernels.wgsl'), wgsl);
}

async function buildNode(): Promise<void> {
  await buildRun();
  await bundle(DIST, {
    ...FOR_NODE,
    entryPoints: {
      api: 'src-main/api/index.ts',
      cli: 'src-main/cli/main.ts',
      'gpu-process': 'src-main/gpu/gpu-process.ts',
      'solver-thread': 'src-main/solver/solver-thread.ts',
      'solver-process': 'src-main/services/runs/solver-process.ts',
      'services-thread': 'src-main/services/threads/services-thread.ts',
    },
  });
}

const PARTS = { node: buildNode, renderer: buildRenderer, electron: buildElectron, kernels: buildKernels };

const isRelease = process.argv.includes('--release');
const asked = isRelease ? [] : process.argv.slice(2);
const chosen = Object.entries(PARTS).filter(([name]) => asked.length === 0 || asked.includes(name));
if (chosen.length < asked.length) throw new Error(`The parts of the build are ${Object.keys(PARTS).join(', ')}.`);

for (const result of await Promise.allSettled(chosen.map(([, buildPart]) => buildPart()))) {
  if (result.status === 'rejected') {
    console.error(result.reason instanceof Error ? result.reason.message : result.reason);
    process.exitCode = 1;
  }
}

// The window shows the licences, and its bundle says which development packages are shipped.
if (!process.exitCode && chosen.some(([name]) => name === 'renderer')) {
  await writeOutput(join(DIST, 'licences.json'), JSON.stringify(collectLicences(ROOT, bundledPackages)));
}

if (!process.exitCode && isRelease) {
  await (await import('./build-types.ts')).buildTypes();
  await removeEarlierBuilds();
}
