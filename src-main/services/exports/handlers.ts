import { readdir, rm, rmdir } from 'node:fs/promises';
import { dirname, join, parse } from 'node:path';
import { PACK_ENDING } from '../../../src-common/api/exports.ts';
import { FRAMES_FOLDER, HAZARD_FILES, MAP_FILES, SUMMARY_FILE, TERRAIN_FILE } from '../../run/run-files.ts';
import { realPathOf } from '../access.ts';
import type { Context, HandlersOf } from '../context.ts';
import { checkFileName, safeFileName } from '../projects/file-names.ts';
import { makeNewFolder } from '../projects/new-projects.ts';
import { UPLOADS_FOLDER } from '../projects/uploads.ts';
import { EXPORTS_FOLDER, handOver } from './hand-over.ts';

export function exportHandlers({ home, access, projects, threads }: Context): HandlersOf<'export' | 'pack'> {
  return {
    'export.run': async ({ folder: wanted, product, format, stem }) => {
      const folder = await access.inside(wanted);
      const frames = product === 'frames' ? await readdir(await access.inside(join(folder, FRAMES_FOLDER))) : [];
      // Any of the run's files could be a link.
      const read = [
        SUMMARY_FILE,
        TERRAIN_FILE,
        ...Object.values(HAZARD_FILES),
        ...Object.values(MAP_FILES),
        ...frames.map((name) => join(FRAMES_FOLDER, name)),
      ];
      for (const file of read) await access.inside(join(folder, file));
      const choice = { product, name: checkFileName(`${safeFileName(stem)}.${format}`) };
      return threads.exports.run('exportForWindow', folder, choice, await access.inside(join(folder, EXPORTS_FOLDER)));
    },
    'pack.make': async (edited) => {
      const { path, document } = await access.edited(edited);
      const { packProject } = await import('../../pack/pack-project.ts');
      const { files, bytes, warnings } = await packProject(path, document);
      // A side-car is as readable as the file beside it, unless it is a link to somewhere else.
      for (const file of files) {
        if ((await realPathOf(file)) !== join(await realPathOf(dirname(file)), parse(file).base))
          await access.readable(file);
      }
      const folder = await access.inside(join(dirname(path), EXPORTS_FOLDER));
      return { ...(await handOver(bytes, folder, parse(path).name + PACK_ENDING)), warnings };
    },
    'pack.open': async ({ file: wanted }) => {
      const file = await access.readable(wanted);
      const { openPack } = await import('../../pack/open-pack.ts');
      const { unpackProject } = await import('../../pack/unpack-project.ts');
      const pack = await openPack(file);
      const folder = await makeNewFolder(home, safeFileName(parse(pack.project.name).name));
      // This removes only a folder that is empty.
      const project = await unpackProject(pack, folder).finally(() => rmdir(folder).catch(() => {}));
      // An upload is only a copy, and may be large.
      if (dirname(dirname(file)) === join(home, UPLOADS_FOLDER)) {
        await rm(file, { force: true });
        await rmdir(dirname(file)).catch(() => {});
      }
      return projects.open(project);
    },
  };
}
