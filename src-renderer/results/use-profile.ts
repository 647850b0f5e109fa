import { useEffect, useEffectEvent, useMemo, useState } from 'react';
import type { RunView } from '../../src-common/api/views.ts';
import { copiesOver } from '../../src-common/date-line.ts';
import { lengthOfSide } from '../../src-common/degree-words.ts';
import type { Point } from '../../src-common/geometry.ts';
import { valueAt } from '../derived/field.ts';
import { dataOf } from '../derived/run-data.ts';
import { call } from '../host/call.ts';
import { sampleWater } from '../map/sample-water.ts';
import { showError } from '../state/notify.ts';
import { useProject } from '../state/project.ts';
import { shownRun, useResults } from '../state/results.ts';
import { stationsAlong, type Profile } from './profile.ts';

async function alongRun(run: RunView, name: 'terrain' | 'maxLevel', points: Point[]): Promise<Float64Array> {
  const field = await dataOf(run, run.grid!).map(name);
  return Float64Array.from(points, (point) => valueAt(field, point));
}

/** Values at `points` from a `source`, if there is one. While a new frame is read, the last one stands. */
function useSamples(
  points: Point[],
  source: string | undefined,
  read: () => Promise<Float64Array>,
  frame?: number,
): Float64Array {
  const [found, setFound] = useState<{ points: Point[]; source: string; values: Float64Array }>();
  const none = useMemo(() => new Float64Array(points.length).fill(NaN), [points]);
  const readNow = useEffectEvent(read);
  useEffect(() => {
    if (!source || points.length === 0) return;
    let isWanted = true;
    readNow().then(
      (values) => isWanted && setFound({ points, source, values }),
      (error) => isWanted && showError('The profile could not be drawn', error),
    );
    return () => void (isWanted = false);
  }, [points, source, frame]);
  return found?.points === points && found.source === source ? found.values : none;
}

/** Along the drawn line. With a run on show, the ground is the run's own, on which its water stood. */
export function useProfile(): Profile {
  const line = useResults((state) => state.profileLine);
  const shown = useResults(shownRun);
  const frame = useResults((state) => state.frameIndex);
  const terrain = useProject((state) => state.terrain);
  const run = shown?.grid && shown.frameTimes.length > 0 ? shown : undefined;
  const { radius } = run?.grid ?? terrain ?? {};
  const spacing = lengthOfSide({ radius }, run?.grid?.cellSize ?? terrain?.finestCell ?? 1) / 2;
  const extent = terrain?.extent;
  const stations = useMemo(() => {
    const [joined = []] = line && radius && extent ? copiesOver(extent, line) : [line];
    return stationsAlong(joined, spacing, { radius });
  }, [line, spacing, radius, extent]);
  const { points } = stations;
  const ground = useSamples(points, run?.folder ?? terrain?.key, () =>
    run ? alongRun(run, 'terrain', points) : call('terrain.sample', { key: terrain!.key, points }),
  );
  const water = useSamples(points, run?.folder, async () => (await sampleWater(points)).level, frame);
  const greatest = useSamples(points, run?.flood && `${run.stint} ${run.folder}`, () =>
    alongRun(run!, 'maxLevel', points),
  );
  return useMemo(() => ({ ...stations, ground, water, greatest }), [stations, ground, water, greatest]);
}
