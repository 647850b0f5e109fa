import { build } from 'esbuild';
import { defineConfig } from 'vitest/config';
import { obtainChromium } from './scripts/find-chromium.ts';
import { softwareGpuEnvironment } from './scripts/software-gpu.ts';
import { obtainOrSkip } from './test/support/needs.ts';

const browser = obtainOrSkip('the tests in a browser', obtainChromium);
// Outside Linux the tests on gpu need the machine's own adapter. FRESHET_TEST_GPU=no skips them.
const gpu =
  process.env.FRESHET_TEST_GPU === 'no' ? undefined : obtainOrSkip('the tests on gpu', softwareGpuEnvironment);
// Test processes, and the commands that they start, inherit this environment.
Object.assign(process.env, gpu);

/** A file that cannot run at all counts as one skipped test. */
const skippedFiles = {
  name: 'skipped-files',
  load(id) {
    const lacksBrowser = !browser && /\/test\/app\/.*\.test\.ts$/.test(id);
    const lacksGpu = !gpu && /\/test\/solver\/.*\/gpu-[^/]*\.test\.ts$/.test(id);
    return lacksBrowser || lacksGpu ? "import { it } from 'vitest'; it.skip('needs Chromium');" : undefined;
  },
};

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

/** Whole studies, the twenty kills, the longest sweeps and most journeys in a browser. Only `--mode all` runs them, as CI does. */
const LONG_TESTS = [
  'test/validation/{field-cases,false-pits,dispersion-field,checkpoints}.test.ts',
  'test/validation/{extras/properties,refinement/outputs,refinement/safeguards}.test.ts',
  'test/solver/{backends/gpu-workgroup,earthquake/elastic}.test.ts',
  'test/main/{report/unusual-runs,report/uncertainty,run/resume,services/ensembles}.test.ts',
  'test/e2e/{resume,gpu-check,paths,edges-and-walls,refinement,scenarios,sphere,tracer}.test.ts',
  'test/app/{adjoint,big-tujunga,channel,dispersion,editor,ensemble,files,ground,hazard,map}.test.ts',
  'test/app/{help,manual,resume,scenarios,sphere,study-editor,tracer,video}.test.ts',
];
/** They install a cluster, or Freshet itself, so they have commands of their own: `test:slurm` and `test:package`. */
const INSTALLING_TESTS = 'test/{slurm,package}/**';

export default defineConfig(({ mode }) => ({
  test: {
    // A test that needs an adapter has the word gpu in its name.
    testNamePattern: gpu ? undefined : /^(?!.*\bgpu\b)/i,
    maxWorkers: '100%',
    projects: [
      // These mock nothing, so their files can share a process, and with it the compiled shader.
      { name: 'solver', include: [SOLVER_TESTS], isolate: false },
      { name: 'main', include: ['test/**/*.test.ts'], exclude: [SOLVER_TESTS, APP_TESTS, INSTALLING_TESTS] },
      // A browser that draws in software takes every core, so these run last, one at a time.
      { name: 'app', include: [APP_TESTS], maxWorkers: 1, sequence: { groupOrder: 1 } },
    ].map((project) => ({
      plugins: [bundledReference, skippedFiles],
      // Only a new process picks up the library path of the software GPU.
      test: {
        ...project,
        exclude: [...(project.exclude ?? []), ...(mode === 'all' ? [] : LONG_TESTS)],
        env: { FRESHET_TESTS: mode },
        pool: 'forks',
        testTimeout: 180_000,
        hookTimeout: 180_000,
      },
    })),
  },
}));
