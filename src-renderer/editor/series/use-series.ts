import { useEffect, useMemo, useState } from 'react';
import type { SeriesQuestion } from '../../../src-common/project/series-answers.ts';
import { seriesFileOf, type SeriesSource } from '../../../src-common/project/values.ts';
import type { Series } from '../../../src-common/series.ts';
import { call } from '../../host/call.ts';
import { useProject } from '../../state/project.ts';
import type { Quantity } from './series-values.ts';

interface Read {
  points?: Series;
  notes?: string[];
  question?: SeriesQuestion;
  error?: string;
}

/** The points of a series, however it is given. A file is read as a run will read it. */
export function useSeries(source: SeriesSource, quantity: Quantity): Read {
  const project = useProject((state) => state.path);
  const [read, setRead] = useState<Read & { source: SeriesSource }>();
  useEffect(() => {
    const named = seriesFileOf(source);
    if (!named || !project) return;
    const { file, ...answers } = named;
    let isCurrent = true;
    void call('series.examine', { source: { project, file }, quantity, answers })
      .catch((error: Error) => ({ error: error.message }))
      .then((result) => isCurrent && setRead({ source, ...result }));
    return () => void (isCurrent = false);
  }, [source, project, quantity]);

  return useMemo((): Read => {
    if (typeof source === 'number') return { points: [[0, source]] };
    if (Array.isArray(source)) return { points: source };
    return read?.source === source ? read : {};
  }, [source, read]);
}
