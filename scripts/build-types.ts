import { dirname, join, relative, resolve } from 'node:path';
import ts from 'typescript';
import { DIST, ROOT, writeOutput } from './bundle.ts';

const OUT = join(DIST, 'types');
const ENTRY = join(ROOT, 'src-main', 'api', 'index.ts');

/** Writes the API's declarations, and only those that they refer to, in the layout of the source. */
export async function buildTypes(): Promise<void> {
  const home = join(ROOT, 'src-main');
  const { config } = ts.readConfigFile(join(home, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, home);
  const emitting = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
  const program = ts.createProgram([ENTRY], { ...options, ...emitting });

  const sources = new Set([ENTRY]);
  for (const source of sources) {
    let text = '';
    const { diagnostics } = program.emit(program.getSourceFile(source), (_, emitted) => (text = emitted));
    if (!text) throw new Error(`${source} has no declarations: ${diagnostics.map((each) => each.messageText).join()}`);
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (fileName.startsWith('.')) sources.add(resolve(dirname(source), fileName));
    }
    const path = join(OUT, relative(ROOT, source).replace(/\.ts$/, '.d.ts'));
    await writeOutput(path, text.replace(/(['"]\.[^'"\s]*)\.ts(?=['"])/g, '$1.js'));
  }
}
