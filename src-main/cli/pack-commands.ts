import { basename, dirname, resolve } from 'node:path';
import type { Command } from 'commander';
import { PACK_ENDING } from '../../src-common/api/exports.ts';
import { InputError } from '../../src-common/input-error.ts';

async function pack(project: string, { out, overwrite = false }: { out: string; overwrite?: boolean }): Promise<void> {
  const { packProject } = await import('../pack/pack-project.ts');
  const { writeOutput } = await import('../files/write-output.ts');
  const { realPathOf } = await import('../services/access.ts');
  const { files, bytes, warnings } = await packProject(resolve(project));
  const [target, ...read] = await Promise.all([out, project, ...files].map((path) => realPathOf(resolve(path))));
  if (read.includes(target)) throw new InputError(`${out} is one of the project's own files. Choose another name.`);
  const [path] = await writeOutput(dirname(out), { [basename(out)]: bytes }, overwrite);
  for (const warning of warnings) console.error(`warning: ${warning}`);
  console.log(path);
}

async function unpack(file: string, { out }: { out: string }): Promise<void> {
  const { openPack } = await import('../pack/open-pack.ts');
  const { unpackProject } = await import('../pack/unpack-project.ts');
  console.log(await unpackProject(await openPack(file), out));
}

export function addPackCommands(program: Command): void {
  program
    .command('pack')
    .description('put a project and all its inputs into one archive')
    .argument('<project>', 'a .freshet file')
    .requiredOption('--out <file>', `the archive to write, such as valley${PACK_ENDING}`)
    .option('--overwrite', 'replace the archive if it exists')
    .action(pack);
  program
    .command('unpack')
    .description('open an archive that "freshet pack" wrote')
    .argument('<file>', 'the archive')
    .requiredOption('--out <dir>', 'a new or empty folder for the project')
    .action(unpack);
}
