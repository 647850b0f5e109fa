import { useEffect, useMemo, useState } from 'react';
import type { RunView } from '../../src-common/api/views.ts';
import type { Point } from '../../src-common/geometry.ts';
import { valueAt } from '../derived/field.ts';
import { dataOf } from '../derived/run-data.ts';
import { call } from '../host/call.ts';
import { sampleWater } from '../map/sample-water.ts';
import { attempt } from '../state/notify.ts';
import { useProject } from '../state/project.ts';
import { shownRun, useResults } from '../state/results.ts';
import { stationsAlong, type Profile } from './profile.ts';

async function alongRun(run: RunView, name: 'terrain' | 'maxLevel', points: Point[]): Promise<Float64Array> {
  const field = await dataOf(run, run.grid!).map(name);
  return Float64Array.from(points, (point) => valueAt(field, point));
}

/** Values read for `points`, again whenever `version` changes. The last ones stand meanwhile. */
function useSamples(points: Point[], version: unknown, read: () => Promise<Float64Array> | undefined): Float64Array {
  const [found, setFound] = useState<{ points: Point[]; values?: Float64Array }>();
  const none = useMemo(() => new Float64Array(points.length).fill(NaN), [points]);
  useEffect(() => {
    let isWanted = points.length > 0;
    if (isWanted)
      void attempt('The profile could not be drawn', async () => read()).then(
        (values) => isWanted && setFound({ points, values }),
      );
    return () => void (isWanted = false);
  }, [points, version]);
  return (found?.points === points && found.values) || none;
}

/** Along the drawn line. With a run on show, the ground is the run's own, on which its water stood. */
export function useProfile(): Profile {
  const line = useResults((state) => state.profileLine);
  const run = useResults(shownRun);
  const frame = useResults((state) => `${state.frameIndex} ${state.drawnIndex}`);
  const terrain = useProject((state) => state.terrain);
  const solved = run?.grid && run.frameTimes.length > 0 ? run : undefined;
  const spacing = (solved?.grid?.cellSize ?? terrain?.finestCell ?? 1) / 2;
  const stations = useMemo(() => stationsAlong(line ?? [], spacing), [line, spacing, solved?.folder]);
  const { points } = stations;
  const ground = useSamples(points, terrain?.key, () =>
    solved ? alongRun(solved, 'terrain', points) : terrain && call('terrain.sample', { key: terrain.key, points }),
  );
  const water = useSamples(points, frame, () => solved && sampleWater(points).then(({ level }) => level));
  const greatest = useSamples(
    points,
    Boolean(solved?.flood),
    () => solved?.flood && alongRun(solved, 'maxLevel', points),
  );
  return useMemo(() => ({ ...stations, ground, water, greatest }), [stations, ground, water, greatest]);
}
