import type { Diagnostics } from '../../src-common/diagnostics.ts';
import { messageOf } from '../../src-common/message-of.ts';
import type { Platform } from '../../src-solver/platform.ts';
import type { WithGpu } from '../gpu/remote-gpu.ts';
import { freshVerdict } from '../gpu/trust-gpu.ts';
import { subjectOf, Verdicts } from '../gpu/verdicts.ts';

export interface Examination {
  /** `new` checks hardware that has no verdict yet, and `again` any adapter. Otherwise verdicts are only read. */
  check?: 'new' | 'again';
  onNote?(note: string): void;
}

/** The adapter, and the verdicts on it. It never fails. */
export async function examineGpu(
  withGpu: WithGpu,
  platform: Platform,
  { check, onNote }: Examination = {},
): Promise<Diagnostics['gpu']> {
  const found: Diagnostics['gpu'] = {};
  try {
    const adapter = (found.adapter = await withGpu((gpu) => gpu.adapter()));
    if (!adapter) return found;
    for (const shader of ['plain', 'extras'] as const) {
      const extras = shader === 'extras';
      found[shader] = await new Verdicts().read(await subjectOf(adapter, platform, extras));
      if (check === 'again' || (check && !found[shader] && !adapter.isSoftware))
        found[shader] = await withGpu((gpu) => freshVerdict(gpu, adapter, platform, { extras, onNote }));
    }
  } catch (error) {
    found.problem = messageOf(error);
  }
  return found;
}
