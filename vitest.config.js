import { build } from 'esbuild';
import { defineConfig } from 'vitest/config';

/** Vitest turns each use of an import into a getter call, which makes the passes of `reference` many times slower. */
const bundledReference = {
  name: 'bundled-reference',
  async load(id) {
    if (!id.endsWith('/reference-backend.ts')) return undefined;
    const { outputFiles } = await build({ entryPoints: [id], bundle: true, format: 'esm', write: false });
    return outputFiles[0].text;
  },
};

const SOLVER_TESTS = 'test/{validation,solver}/**/*.test.ts';
const APP_TESTS = 'test/app/**/*.test.ts';

export default defineConfig({
  test: {
    globalSetup: 'test/support/global-setup.ts',
    maxWorkers: '100%',
    projects: [
      // These mock nothing, so their files can share a process, and with it the compiled shader.
      { name: 'solver', include: [SOLVER_TESTS], isolate: false },
      { name: 'main', include: ['test/**/*.test.ts'], exclude: [SOLVER_TESTS, APP_TESTS] },
      // A browser that draws in software takes every core, so these run last, one at a time.
      { name: 'app', include: [APP_TESTS], maxWorkers: 1, sequence: { groupOrder: 1 } },
    ].map((project) => ({
      plugins: [bundledReference],
      // Only a new process picks up the library path of the software GPU.
      test: { ...project, pool: 'forks', testTimeout: 180_000, hookTimeout: 180_000 },
    })),
  },
});
