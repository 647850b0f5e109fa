import type { ReactNode } from 'react';
import type { RunView } from '../../src-common/api/views.ts';

export function VideoButton(_props: { run: RunView }): ReactNode {
  return null;
}
