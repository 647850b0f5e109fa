import { create } from 'zustand';
import type { Responses } from '../../../src-common/api/messages.ts';
import type { ProjectFile } from '../../../src-common/project/schema.ts';
import { solvedPart } from '../../../src-common/project/solved-part.ts';
import { call } from '../../host/call.ts';
import { useProject } from '../../state/project.ts';

export type SensitivityMap = 'response' | 'responseTime';

export interface Ranked {
  study: Responses['adjoint.rank'];
  /** The end of the window, s. */
  end: number;
  basis: string;
}

interface RankingState {
  ranked?: Ranked;
  /** The one that is on show while the model's panel is. */
  map?: SensitivityMap;
  isBusy?: boolean;
  /** Whether the project has changed since. */
  isStale?: boolean;
}

export const useRanking = create<RankingState>(() => ({}));

const basisOf = (document: ProjectFile): string => JSON.stringify([solvedPart(document), document.candidates]);

function judgeAge(): void {
  const [{ document }, { ranked, isStale }] = [useProject.getState(), useRanking.getState()];
  if (ranked && document && isStale !== (basisOf(document) !== ranked.basis))
    useRanking.setState({ isStale: !isStale });
}

useProject.subscribe(({ path, document }, before) => {
  if (path !== before.path || (before.document?.adjoint && !document?.adjoint)) useRanking.setState({}, true);
  else if (document !== before.document) judgeAge();
});

export async function rank(): Promise<void> {
  const { path, document } = useProject.getState();
  if (!path || !document?.adjoint) return;
  useRanking.setState({ isBusy: true });
  try {
    const study = await call('adjoint.rank', { path, document });
    const now = useProject.getState();
    if (now.path !== path || !now.document?.adjoint) return;
    const ranked = { study, end: document.adjoint.end, basis: basisOf(document) };
    useRanking.setState(({ map = 'response' }) => ({ ranked, map, isStale: false }));
    judgeAge();
  } finally {
    useRanking.setState({ isBusy: false });
  }
}
