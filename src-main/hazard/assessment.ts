import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { CONSEQUENCE_TABLES, consequenceTable, type Table } from '../../src-common/consequence-tables.ts';
import { USUAL_ARRIVAL_BANDS, type Consequences } from '../../src-common/consequences.ts';
import { australianClassMap, ukClassMap } from '../../src-common/hazard-classes.ts';
import type { FloodMaps } from '../../src-common/results.ts';
import { csvNumber, csvText } from '../export/csv.ts';
import { writeGeotiff } from '../export/write-geotiff.ts';
import { fewAtOnce } from '../files/few-at-once.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import type { BuiltModel } from '../model/build-model.ts';
import { startBuild } from '../model/terrain.ts';
import type { LoadedProject } from '../project/load-project.ts';
import { CONSEQUENCES_FILE, HAZARD_FILES } from '../run/run-files.ts';
import { readExposure } from './exposure.ts';
import { CONSEQUENCE_TABLE_FILES } from './table-files.ts';
import { tally } from './tally.ts';

export interface Assessment {
  /** The absolute paths of the files that were read. */
  inputs: string[];
  warnings: string[];
  /** Writes the hazard classes and the consequences into a run's folder. */
  write(folder: string, maps: FloodMaps): Promise<void>;
}

function tableText({ headings, rows }: Table): string {
  const field = (value: string | number | null): string =>
    value === null ? '' : typeof value === 'number' ? csvNumber(value) : csvText(value);
  return [headings, ...rows].map((row) => `${row.map(field).join()}\n`).join('');
}

async function writeConsequences(folder: string, consequences: Consequences): Promise<void> {
  await writeAtomically(join(folder, CONSEQUENCES_FILE), `${JSON.stringify(consequences)}\n`);
  for (const which of CONSEQUENCE_TABLES) {
    const [path, table] = [join(folder, CONSEQUENCE_TABLE_FILES[which]), consequenceTable(consequences, which, 'si')];
    // An earlier run's table must not pass for this one's.
    await (table ? writeAtomically(path, tableText(table)) : rm(path, { force: true }));
  }
}

/** Reads what is at risk before the run starts, so that bad input costs no run. */
export async function prepareAssessment(loaded: LoadedProject, built: BuiltModel): Promise<Assessment> {
  const build = startBuild(loaded);
  const exposure = await readExposure(built, build);
  if (!build.problems.isEmpty()) throw build.problems.toError();
  const { model, crs } = built;
  const { arrivalRise, arrivalBands = USUAL_ARRIVAL_BANDS } = loaded.project.hazard;
  return {
    inputs: [...build.inputs],
    warnings: [...new Set(build.warnings)],
    async write(folder, maps) {
      const place = { grid: model.grid, crs, merging: 'max' } as const;
      const classes = australianClassMap(maps);
      const jobs = [
        () => writeGeotiff(join(folder, HAZARD_FILES.australian), { ...place, values: classes }),
        () => writeGeotiff(join(folder, HAZARD_FILES.uk), { ...place, values: ukClassMap(maps.ukRating) }),
        () => writeConsequences(folder, tally(exposure, { model, maps, classes, arrivalBands, arrivalRise })),
      ];
      await fewAtOnce(jobs, jobs.length);
    },
  };
}
