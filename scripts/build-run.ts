// `freshet run` as one script, with its bytecode beside it. Loading its 280 modules one by one takes longer than a small run.
import { build, type Plugin } from 'esbuild';
import { createHash } from 'node:crypto';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { RUN_BYTECODE, RUN_SCRIPT } from '../src-main/cli/run-script.ts';
import { DIST, FOR_NODE, ROOT, writeOutput } from './bundle.ts';

const leaveOut: Plugin = {
  name: 'leave-out',
  setup({ onResolve }) {
    onResolve({ filter: /^[^.]/ }, ({ path, kind, importer }) => {
      // So that geotiff's unused ways to the network load no module.
      if (isBuiltin(path)) return { external: true, sideEffects: false };
      const isLoadedLate = kind === 'dynamic-import' && !importer.includes('node_modules');
      return isLoadedLate ? { external: true } : undefined;
    });
  },
};

/** V8 otherwise compiles a function only when it is first called. */
function bytecodeOf(source: string): Buffer {
  setFlagsFromString('--no-lazy');
  const script = new Script(source, { filename: RUN_SCRIPT });
  setFlagsFromString('--lazy');
  return script.createCachedData();
}

export async function buildRun(): Promise<void> {
  const { outputFiles } = await build({
    ...{ absWorkingDir: ROOT, entryPoints: ['src-main/cli/run-main.ts'], bundle: true, write: false },
    ...{ platform: 'node', target: FOR_NODE.target, format: 'cjs', mainFields: ['module', 'main'] },
    // Its usual entry loads an addon, which only speeds up long texts.
    alias: { msgpackr: 'msgpackr/pack' },
    define: { 'import.meta.url': 'scriptUrl' },
    // Without its comments, whose types look like imports. Names stay, for stack traces.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    plugins: [leaveOut],
  });
  // A script that comes from bytecode cannot import, so its loader does that for it.
  const body = outputFiles[0].text.replaceAll(/\bimport\((?=")/g, 'importPackage(');
  const stamp = `// ${createHash('sha256').update(body).digest('hex')}\n`;
  const source = `${stamp}(function (require, importPackage, scriptUrl, __filename) {${body}})`;
  await writeOutput(join(DIST, RUN_BYTECODE), Buffer.concat([Buffer.from(stamp), bytecodeOf(source)]));
  await writeOutput(join(DIST, RUN_SCRIPT), source);
}
