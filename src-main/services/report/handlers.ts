import { RESULT_FILES } from '../../export/stored-run.ts';
import { CONSEQUENCES_FILE, PROJECT_FILE, RESOLUTION_FILE, SUMMARY_FILE } from '../../run/run-files.ts';
import type { Context, HandlersOf } from '../context.ts';
import { reachEnsemble } from '../ensemble/handlers.ts';
import { EXPORTS_FOLDER } from '../exports/hand-over.ts';
import { checkFileName, safeFileName } from '../projects/file-names.ts';
import { RECORD_FILE } from '../runs/run-record.ts';

const USED = [
  SUMMARY_FILE,
  RECORD_FILE,
  PROJECT_FILE,
  CONSEQUENCES_FILE,
  RESOLUTION_FILE,
  EXPORTS_FOLDER,
  ...RESULT_FILES,
];

export function reportHandlers({ access, threads }: Context): HandlersOf<'report'> {
  return {
    'report.make': async ({ folders: wanted, ensemble: spread, stem, ...options }) => {
      const folders = await Promise.all(wanted.map((folder) => access.folderWith(folder, USED)));
      const ensemble = spread && (await reachEnsemble(access, spread, [EXPORTS_FOLDER]));
      // A road or a picture that the window may not read is left off the maps, and the report says so.
      const withheld: string[] = [];
      for (const file of await threads.exports.run('filesForReport', folders, ensemble)) {
        await access.readable(file).catch(() => withheld.push(file));
      }
      const name = checkFileName(`${safeFileName(stem)}.pdf`);
      return threads.exports.run('reportForWindow', folders, ensemble, { ...options, withheld }, name);
    },
  };
}
