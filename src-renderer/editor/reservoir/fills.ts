import { produce } from 'immer';
import { create } from 'zustand';
import type { ReservoirView } from '../../../src-common/api/views.ts';
import type { Point } from '../../../src-common/geometry.ts';
import type { ProjectFile } from '../../../src-common/project/schema.ts';
import { call } from '../../host/call.ts';
import { useProject } from '../../state/project.ts';
import { writeField } from '../field-path.ts';

export interface Fill {
  view?: ReservoirView;
  error?: string;
}

/** By dam; empty while they are worked out, so that no figure of an earlier level is ever shown. */
export const useFills = create<{ fills: (Fill | undefined)[] }>(() => ({ fills: [] }));

/** Only what a fill depends on. A problem elsewhere in the project then cannot stop it. */
function siteOf({ format, crs, terrain, edits, outline, grid, dams = [] }: ProjectFile): ProjectFile {
  const bare = dams.map(({ line, crest, reservoir, breach }) => ({
    line,
    // What a cut spares depends on which dams stand.
    ...(edits?.length && breach ? { breach: 'instant' as const } : {}),
    crest: Math.max(crest, reservoir?.level ?? crest),
    ...(reservoir && { reservoir: { at: reservoir.at, level: reservoir.level } }),
  }));
  const cells = grid?.cellSize === undefined ? {} : { cellSize: grid.cellSize };
  return {
    format,
    ...(crs && { crs }),
    terrain,
    ...(edits && { edits }),
    ...(outline && { outline }),
    grid: cells,
    dams: bare,
    duration: 1,
  };
}

function fillOf(path: string, document: ProjectFile, dam: number): Promise<Fill> {
  return call('reservoir.fill', { path, document: siteOf(document), dam }).then(
    (view) => ({ view }),
    (error: Error) => ({ error: error.message }),
  );
}

/** What the terrain holds behind a dam, from this point and at this level. */
export function trialFill(index: number, at: Point, level: number): Promise<Fill> {
  const { path, document } = useProject.getState();
  const trial = produce(document!, (draft) => writeField(draft, `dams[${index}].reservoir`, { at, level }));
  return fillOf(path!, trial, index);
}

/** Keeps `useFills` true to the project, one request at a time. Gives the function that stops it. */
export function watchReservoirs(): () => void {
  let wanted = '';
  let queue = Promise.resolve();
  const refresh = (): void => {
    const { path, document, terrain } = useProject.getState();
    const site = JSON.stringify([path, terrain?.key, document && siteOf(document)]);
    if (site === wanted) return;
    wanted = site;
    useFills.setState({ fills: [] });
    if (!path || !document || !terrain) return;
    queue = queue.then(async () => {
      const fills: (Fill | undefined)[] = [];
      for (const [index, { reservoir }] of (document.dams ?? []).entries()) {
        if (site !== wanted) return;
        fills.push(reservoir && (await fillOf(path, document, index)));
        if (site === wanted) useFills.setState({ fills: [...fills] });
      }
    });
  };
  refresh();
  const stop = useProject.subscribe(refresh);
  return () => {
    stop();
    wanted = '';
  };
}
