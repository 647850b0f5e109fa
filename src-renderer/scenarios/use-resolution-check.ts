import { useEffect, useState } from 'react';
import type { ResolutionView } from '../../src-common/api/scenario-messages.ts';
import { messageOf } from '../../src-common/message-of.ts';
import { call } from '../host/call.ts';
import { attempt } from '../state/notify.ts';

const ASK_EVERY_MS = 500;

/** The services hold the check, so it goes on through a reload. */
export function useResolutionCheck(folder: string): ResolutionView & { start(): void; cancel(): void } {
  const [view, setView] = useState<ResolutionView>({});
  const [starts, setStarts] = useState(0);
  useEffect(() => {
    let isCurrent = true;
    async function ask(): Promise<void> {
      if (!isCurrent) return;
      const news = await call('resolution.read', { folder }).catch((error): ResolutionView => ({
        error: messageOf(error),
      }));
      if (isCurrent) setView(news);
      if (news.progress !== undefined) setTimeout(ask, ASK_EVERY_MS);
    }
    void ask();
    return () => void (isCurrent = false);
  }, [folder, starts]);

  async function start(): Promise<void> {
    setView({ progress: 0 });
    await attempt('The check could not start', () => call('resolution.start', { folder }));
    setStarts((count) => count + 1);
  }
  const cancel = (): void =>
    void attempt('The check could not be cancelled', () => call('resolution.cancel', { folder }));
  return { ...view, start: () => void start(), cancel };
}
