import { failureLevelOf } from '../../src-common/breach-regressions.ts';
import { cellAt } from '../../src-common/geometry-grid.ts';
import { valueAt } from '../../src-common/series.ts';
import type { DamFigures } from '../../src-common/study-figures.ts';
import { barriersBeside } from '../model/dams.ts';
import { fillReservoir, type ReservoirFill } from '../model/fill-reservoir.ts';
import { mapOf } from './places.ts';
import { damEntry } from './run-words.ts';
import type { StudyRun } from './study.ts';

/** What the run's terrain holds behind a dam. Undefined if it holds nothing at that level. */
export function heldBehind(
  run: StudyRun,
  dam: DamFigures,
  ground: Float32Array,
  level: number,
): ReservoirFill | undefined {
  const { grid, dams = [] } = run.summary;
  const seed = damEntry(run, dam)?.reservoir?.at;
  const start = seed && cellAt(grid, seed);
  if (start === undefined || !(ground[start] < level)) return undefined;
  const barriers = barriersBeside(dam, dams, level);
  const fill = fillReservoir({ grid, bed: Float64Array.from(ground) }, { start, level, dam: dam.line, barriers });
  return fill.spill ? undefined : fill;
}

/** The volume at `failureLevelOf`, m³, from the same sources as the editor's estimate: the owner's before the terrain's. */
export async function volumeAtFailure(run: StudyRun, dam: DamFigures): Promise<{ volume: number; source: string }> {
  const [entry, { level, terrainVolume, declaredVolume }] = [damEntry(run, dam)!, dam.reservoir!];
  const [failureLevel, storage] = [failureLevelOf(entry), entry.reservoir?.storage];
  if (storage) return { volume: valueAt(storage, failureLevel), source: 'the storage curve' };
  const source = declaredVolume === undefined ? 'the terrain' : 'the declared volume';
  const volume = declaredVolume ?? terrainVolume;
  if (failureLevel <= level) return { volume, source };
  const raised = heldBehind(run, dam, (await mapOf(run, 'terrain'))!, failureLevel);
  return raised
    ? { volume: volume + raised.volume - terrainVolume, source }
    : { volume, source: `${source} at the starting level` };
}
