import { produce, type Draft } from 'immer';
import { create } from 'zustand';
import type { Checked, OpenedProject, TerrainView } from '../../src-common/api/views.ts';
import type { ProjectFile } from '../../src-common/project/schema.ts';

const MOST_UNDOS = 200;

interface ProjectState {
  /** Absent on the start screen. */
  path?: string;
  document?: ProjectFile;
  /** The document as it is on disk. */
  saved?: ProjectFile;
  past: ProjectFile[];
  future: ProjectFile[];
  terrain?: TerrainView;
  /** What the services last found, and in which document. */
  checked?: Checked & { document: ProjectFile };
}

export const useProject = create<ProjectState>(() => ({ past: [], future: [] }));

export const isUnsaved = ({ document, saved }: ProjectState): boolean => document !== saved;

let lastGesture: string | undefined;

/** Without a project, goes back to the start screen. */
export function showProject(opened?: OpenedProject): void {
  lastGesture = undefined;
  useProject.setState(
    { path: opened?.path, document: opened?.document, saved: opened?.document, past: [], future: [] },
    true,
  );
}

/** Changes the document. Edits in a row with the same `gesture`, such as the keys typed in a field, are undone as one. */
export function edit(recipe: (document: Draft<ProjectFile>) => void | ProjectFile, gesture?: string): void {
  const { document, past } = useProject.getState();
  const next = document && produce(document, recipe as (draft: Draft<ProjectFile>) => void);
  if (!document || next === document) return;
  const continued = gesture !== undefined && gesture === lastGesture;
  lastGesture = gesture;
  useProject.setState({ document: next, past: continued ? past : [...past, document].slice(-MOST_UNDOS), future: [] });
}

export function undo(): void {
  const { document, past, future } = useProject.getState();
  lastGesture = undefined;
  if (document && past.length > 0)
    useProject.setState({ document: past.at(-1), past: past.slice(0, -1), future: [document, ...future] });
}

export function redo(): void {
  const { document, past, future } = useProject.getState();
  lastGesture = undefined;
  if (document && future.length > 0)
    useProject.setState({ document: future[0], past: [...past, document], future: future.slice(1) });
}
