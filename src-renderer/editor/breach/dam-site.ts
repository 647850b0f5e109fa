import { useEffect, useState } from 'react';
import { failureLevelOf } from '../../../src-common/breach-regressions.ts';
import { lengthOf } from '../../../src-common/geometry.ts';
import { valueAt } from '../../../src-common/series.ts';
import { pointsOf } from '../files/vectors.ts';
import { lowestAlong } from '../ground.ts';
import type { EntryOf } from '../registry-types.ts';
import { trialFill } from '../reservoir/fills.ts';

type Dam = EntryOf<'dams'>;

/** What the regressions need of the terrain. m and m³. */
export interface DamSite {
  toe: number;
  length: number;
  volume: number;
  /** Where the volume comes from, in words. */
  source: string;
}

/** The owner's figures come before the terrain's, which may show a lake's surface and not its bed. */
async function volumeAtFailure(index: number, dam: Dam): Promise<Pick<DamSite, 'volume' | 'source'>> {
  if (!dam.reservoir) throw new Error('The dam has no reservoir. Add one first.');
  const { at, level, storage, declaredVolume } = dam.reservoir;
  const failureLevel = failureLevelOf(dam);
  if (storage) return { volume: valueAt(storage as [number, number][], failureLevel), source: 'the storage table' };
  const inTerrain = async (height: number): Promise<number> => {
    const { view, error } = await trialFill(index, at, height);
    if (!view) throw new Error(error);
    if (view.spill) throw new Error('The water spills round the dam. Lower the level, or lengthen the dam.');
    return view.volume;
  };
  if (declaredVolume === undefined) return { volume: await inTerrain(failureLevel), source: 'the terrain' };
  const above = failureLevel > level ? (await inTerrain(failureLevel)) - (await inTerrain(level)) : 0;
  return { volume: declaredVolume + above, source: 'the declared volume' };
}

async function siteOf(index: number, dam: Dam): Promise<DamSite> {
  const [{ height }, line] = await Promise.all([lowestAlong(dam.line), pointsOf(dam.line)]);
  return { toe: height, length: lengthOf(line), ...(await volumeAtFailure(index, dam)) };
}

/** Empty while it is worked out. `dam` must keep its identity between renders. */
export function useDamSite(index: number, dam: Dam): { site?: DamSite; error?: string } {
  const [found, setFound] = useState<{ dam?: Dam; site?: DamSite; error?: string }>({});
  useEffect(() => {
    let isWanted = true;
    siteOf(index, dam).then(
      (site) => isWanted && setFound({ dam, site }),
      ({ message }: Error) => isWanted && setFound({ dam, error: message }),
    );
    return () => void (isWanted = false);
  }, [index, dam]);
  return found.dam === dam ? found : {};
}
