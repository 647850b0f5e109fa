import type { ProjectFile } from '../../src-common/project/schema.ts';
import { canonical, changedParts } from '../run/model-changes.ts';

/** As for a run, and the ranges too. */
export const changedSinceEnsemble = (before: ProjectFile, now: ProjectFile): string[] => [
  ...changedParts(before, now),
  ...(canonical(before.ensemble) === canonical(now.ensemble) ? [] : ['what varies']),
];
