import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { hasResults, type EnsembleRecords, type EnsembleTable } from '../../../src-common/api/ensemble-messages.ts';
import { ENSEMBLE_FILES, ENSEMBLE_MAPS, type EnsembleMap, type EnsembleSummary } from '../../../src-common/ensemble.ts';
import { InputError } from '../../../src-common/input-error.ts';
import { toShown, type UnitSystem } from '../../../src-common/units.ts';
import { requireEnsemble } from '../../ensemble/ensemble-folder.ts';
import { readFans } from '../../ensemble/tables.ts';
import { encodeGeotiff } from '../../export/write-geotiff.ts';
import { fileError, readBytes } from '../../import/files.ts';
import { openRaster } from '../../import/open-raster.ts';
import { readRunMap } from '../runs/read-results.ts';
import { resultsShape } from './results-shape.ts';

const LARGEST_TABLE_BYTES = 200e6;
const CURE = 'Run the ensemble again with "freshet ensemble", which only gathers its members.';

async function requireResults(folder: string): Promise<EnsembleSummary> {
  const summary = await requireEnsemble(folder);
  if (!hasResults(summary))
    throw new InputError(
      `The ensemble in ${folder} has no results: its status is "${summary.status}". Let it finish first.`,
    );
  if (!resultsShape.safeParse(summary).success)
    throw fileError(join(folder, ENSEMBLE_FILES.summary), `is not as Freshet wrote it. ${CURE}`);
  return summary;
}

export async function readEnsembleResults(folder: string): Promise<Omit<EnsembleRecords, 'document'>> {
  const summary = await requireResults(folder);
  return { summary, fans: await readFans(folder, summary) };
}

/** Row by row from the south. */
export async function readEnsembleMap(folder: string, name: EnsembleMap | 'terrain'): Promise<Float32Array> {
  const { grid } = await requireResults(folder);
  const file = name === 'terrain' ? ENSEMBLE_FILES.terrain : ENSEMBLE_MAPS[name].file;
  const path = join(folder, file);
  if (!existsSync(path)) throw fileError(path, `is not there. ${CURE}`);
  const values = await readRunMap(folder, file);
  if (values.length !== grid.columns * grid.rows) throw fileError(path, `is not on the ensemble's grid. ${CURE}`);
  return values;
}

export async function encodeEnsembleMap(folder: string, name: EnsembleMap, units: UnitSystem): Promise<Uint8Array> {
  const [{ file, of }, values] = [ENSEMBLE_MAPS[name], await readEnsembleMap(folder, name)];
  if (of !== 'depth' || units === 'si') return new Uint8Array(await readBytes(join(folder, file), Infinity));
  const [{ grid }, { reference }] = [await requireResults(folder), await openRaster(join(folder, file))];
  const shown = values.map((depth) => toShown(depth, 'length', units));
  return new Uint8Array(Buffer.concat(await encodeGeotiff({ grid, crs: reference.crs, values: shown })));
}

export async function readEnsembleTable(folder: string, name: EnsembleTable): Promise<Uint8Array> {
  await requireResults(folder);
  return new Uint8Array(await readBytes(join(folder, ENSEMBLE_FILES[name]), LARGEST_TABLE_BYTES));
}
