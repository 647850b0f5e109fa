import { useEffect, useMemo, useState } from 'react';
import type { SeriesSource } from '../../../src-common/project/values.ts';
import type { Series } from '../../../src-common/series.ts';
import { call } from '../../host/call.ts';
import { useProject } from '../../state/project.ts';
import type { Quantity } from './series-values.ts';

/** The points of a series, however it is given. A file is read as a run will read it. */
export function useSeries(source: SeriesSource, quantity: Quantity): { points?: Series; error?: string } {
  const project = useProject((state) => state.path);
  const [read, setRead] = useState<{ file: string; points?: Series; error?: string }>();
  useEffect(() => {
    if (typeof source !== 'string' || !project) return;
    let isCurrent = true;
    void call('series.read', { source: { project, file: source }, quantity })
      .then(
        (points) => ({ points }),
        (error: Error) => ({ error: error.message }),
      )
      .then((result) => isCurrent && setRead({ file: source, ...result }));
    return () => void (isCurrent = false);
  }, [source, project, quantity]);

  return useMemo(() => {
    if (typeof source === 'string') return read?.file === source ? read : {};
    return { points: typeof source === 'number' ? [[0, source]] : source };
  }, [source, read]);
}
