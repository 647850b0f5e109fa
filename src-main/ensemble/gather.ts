// From the members' files to the maps and tables. It reads them in the order of their numbers, and nothing else.
import { join } from 'node:path';
import { ENSEMBLE_FILES, ENSEMBLE_MAPS, FAN_PERCENTS, type Fan } from '../../src-common/ensemble.ts';
import { writeGeotiff } from '../export/write-geotiff.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import { fanTimes, listCurves } from './curves.ts';
import { LOGS_FOLDER } from './ensemble-folder.ts';
import type { Ensemble } from './ensemble.ts';
import type { MemberRecord, StoredMember } from './member-file.ts';
import { gatherLayer } from './percentiles.ts';
import { FAN_FILES, fansTable, membersTable, rankingTable } from './tables.ts';
import { judge, type Finished } from './verdict.ts';

type OnShare = (share: number) => unknown;

const NO_RESULT = 'It left no result, or a damaged one.';
const NO_RESULT_ON_SLURM = `${NO_RESULT} Its job may have run out of time or memory: look in the folder "${LOGS_FOLDER}".`;

async function writeMaps(
  { folder, summary, builder }: Ensemble,
  members: StoredMember[],
  onShare: OnShare,
): Promise<void> {
  const { model, crs } = builder.nominal;
  const { grid, bed } = model;
  const description = `From ${members.length} of ${summary.members} members, seed ${summary.seed}`;
  await writeGeotiff(join(folder, ENSEMBLE_FILES.terrain), { grid, crs, values: bed });
  for (const [turn, layer] of (['depth', 'arrival'] as const).entries()) {
    // Seen from afar, a map keeps the worst of its cells.
    const merging = layer === 'depth' ? 'max' : 'min';
    const write = (file: string, values: Float32Array): Promise<void> =>
      writeGeotiff(join(folder, file), { grid, crs, values, merging, description });
    const maps = Object.values(ENSEMBLE_MAPS).flatMap((map) => (map.of === layer ? [map] : []));
    const wanted = { layer, length: bed.length, percents: maps.map(({ percent }) => percent) };
    const { share, percentiles } = await gatherLayer(members, wanted, (done) => onShare((turn + done) / 2));
    for (const [index, { file }] of maps.entries()) await write(file, percentiles[index]);
    if (layer !== 'depth') continue;
    for (let cell = 0; cell < bed.length; cell++) if (Number.isNaN(bed[cell])) share[cell] = NaN;
    await write(ENSEMBLE_MAPS.probability.file, share);
  }
}

async function writeFans({ folder, summary, builder }: Ensemble, members: StoredMember[]): Promise<void> {
  const [names, times] = [listCurves(summary), fanTimes(builder.nominal.model)];
  const wanted = { layer: 'curves', length: names.length * times.length, percents: FAN_PERCENTS } as const;
  const { percentiles } = await gatherLayer(members, wanted);
  const fans = names.map((name, index): Fan => {
    const curves = percentiles.map((all) => [...all.subarray(index * times.length, (index + 1) * times.length)]);
    return { ...name, times, curves };
  });
  for (const list of ['gauges', 'dams'] as const) {
    const own = fans.filter((fan) => fan.list === list);
    if (own.length > 0) await writeAtomically(join(folder, FAN_FILES[list]), fansTable(list, own));
  }
}

/** Writes the results, and puts them and the status into the summary. A member without a result counts as failed. */
export async function gather(ensemble: Ensemble, onShare: OnShare = () => {}): Promise<void> {
  const { folder, summary } = ensemble;
  const all = (await ensemble.allStored()).map((stored, index): MemberRecord => {
    const [member, error] = [index + 1, summary.slurm ? NO_RESULT_ON_SLURM : NO_RESULT];
    return stored ?? { ensemble: summary.id, member, values: ensemble.valuesOf(member), error };
  });
  const finished = all.filter((member): member is Finished & StoredMember => member.figures !== undefined);
  const failed = all.flatMap(({ member, values, error }) => (error === undefined ? [] : [{ member, values, error }]));
  await writeAtomically(join(folder, ENSEMBLE_FILES.members), membersTable(summary, all));
  if (finished.length === 0) {
    const error = `All ${all.length} members failed, as ${ENSEMBLE_FILES.members} lists. The first: ${failed[0].error}`;
    Object.assign(summary, { status: 'failed', error });
    return;
  }
  const results = judge(summary, finished, failed);
  await writeMaps(ensemble, finished, onShare);
  await writeFans(ensemble, finished);
  await writeAtomically(join(folder, ENSEMBLE_FILES.ranking), rankingTable(summary, results));
  Object.assign(summary, { status: failed.length > 0 ? 'incomplete' : 'finished', results });
}
