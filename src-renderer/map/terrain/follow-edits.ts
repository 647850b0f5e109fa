import { create } from 'zustand';
import type { EditedGround } from '../../../src-common/api/views.ts';
import { call } from '../../host/call.ts';
import { latestWins } from '../../shell/latest-wins.ts';
import { useProject } from '../../state/project.ts';

export const useEditedGround = create<{ edited?: EditedGround }>(() => ({}));

const isSame = (one: ArrayLike<number>, other: ArrayLike<number> = []): boolean =>
  one.length === other.length && Array.prototype.every.call(one, (value, index) => value === other[index]);

/** Keeps `useEditedGround` true to the project. Gives the function that stops it. */
export function followEdits(): () => void {
  let isStopped = false;
  const refresh = latestWins(async (isLatest) => {
    const { path, document } = useProject.getState();
    // The check says what is wrong with edits that cannot be made.
    const edited =
      path && document?.edits?.length
        ? await call('terrain.edits', { path, document }).catch(() => undefined)
        : undefined;
    const before = useEditedGround.getState().edited;
    if (isStopped || !isLatest() || edited === before) return;
    const isUnchanged =
      edited?.grid.cellSize === before?.grid.cellSize &&
      edited &&
      isSame(edited.cells, before?.cells) &&
      isSame(edited.heights, before?.heights);
    if (!isUnchanged) useEditedGround.setState({ edited });
  });
  refresh(0);
  // The check follows every change to the project or its files, and leaves the edited ground ready in the services.
  const stop = useProject.subscribe(({ checked }, before) => checked !== before.checked && refresh(0));
  return () => {
    isStopped = true;
    stop();
    useEditedGround.setState({ edited: undefined });
  };
}
