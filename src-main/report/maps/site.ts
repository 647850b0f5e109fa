import type { Point } from '../../../src-common/geometry.ts';
import type { RunSummary } from '../../run/summary.ts';
import type { Place } from '../places.ts';
import type { StudyRun } from '../study.ts';

interface NamedLine {
  name: string;
  line: readonly Point[];
  breach?: unknown;
  breachStart?: number;
}

/** What a map draws beside its flood. A run is one, and an ensemble makes one. */
export interface Site extends Pick<StudyRun, 'crs' | 'project' | 'consequences'> {
  summary: Pick<RunSummary, 'grid' | 'project' | 'crs' | 'checksums' | 'hazard'> &
    Partial<Record<'dams' | 'structures' | 'flowLines', NamedLine[]>>;
  places: Pick<Place, 'name' | 'at'>[];
}
