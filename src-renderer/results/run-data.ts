import { useMemo } from 'react';
import { create } from 'zustand';
import type { Hydrograph, StudyView } from '../../src-common/api/hazard-messages.ts';
import type { GaugeSeries, RunView } from '../../src-common/api/views.ts';
import type { Consequences } from '../../src-common/consequences.ts';
import type { ProjectFile } from '../../src-common/project/schema.ts';
import { call } from '../host/call.ts';
import { changedParts } from '../run/model-changes.ts';
import { isLive } from '../run/run-words.ts';
import { latestWins } from '../shell/latest-wins.ts';
import { attempt } from '../state/notify.ts';
import { useProject } from '../state/project.ts';
import { shownRun, useResults } from '../state/results.ts';

const LIVE_GAUGES_MS = 500;

interface RunRecords {
  inputs?: ProjectFile;
  gauges?: GaugeSeries[];
  flows?: Hydrograph[];
  /** These two are read once the run has ended. */
  study?: StudyView;
  consequences?: Consequences;
}

/** Of the run on show. */
export const useRunData = create<RunRecords>(() => ({}));

const load = latestWins(async () => {
  const run = shownRun(useResults.getState());
  if (!run?.grid) return;
  const { folder } = run;
  // Each on its own, so that one damaged file does not hide the others.
  const keep = async (read: () => Promise<RunRecords>): Promise<void> => {
    const data = await attempt(`The records of run ${run.number} could not be read`, read);
    if (data && useResults.getState().shown === folder) useRunData.setState(data);
  };
  await keep(async () => ({
    // A run that was made longer has its new duration once it has ended.
    inputs: (isLive(run) && useRunData.getState().inputs) || (await call('run.inputs', { folder })),
    gauges: await call('run.gauges', { folder }),
  }));
  await keep(async () => ({ flows: await call('hazard.hydrographs', { folder }) }));
  if (isLive(run)) return new Promise((resolve) => setTimeout(resolve, LIVE_GAUGES_MS));
  await keep(async () => ({ study: await call('hazard.study', { folder }) }));
  await keep(() => call('hazard.consequences', { folder }));
});

export function keepRunData(): void {
  let seen: RunView | undefined;
  useResults.subscribe((state) => {
    const run = shownRun(state);
    if (run === seen) return;
    const isResumed = run && seen && isLive(run) && !isLive(seen);
    if (run?.folder !== seen?.folder || isResumed) useRunData.setState({}, true);
    seen = run;
    load(0);
  });
}

/** The parts of the model that have been edited since the run on show. */
export function useChangedParts(): string[] {
  const inputs = useRunData((state) => state.inputs);
  const document = useProject((state) => state.document);
  return useMemo(() => (inputs && document ? changedParts(inputs, document) : []), [inputs, document]);
}
