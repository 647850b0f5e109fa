import { create } from 'zustand';
import { useProject } from '../state/project.ts';
import { useView } from '../state/view.ts';
import { changeList, getField } from './document.ts';
import { stepsOf } from './field-path.ts';

interface EditorState {
  /** The feature in hand, such as `dams[0]`. */
  selected?: string;
  /** Which of its shapes has handles, such as `dams[0].reservoir.at`. Default: the first. */
  shape?: string;
  /** The field to unfold and show. Each request is a new object. */
  wanted?: { field: string; focus: boolean };
}

export const useEditor = create<EditorState>(() => ({}));

useProject.subscribe(({ path }, before) => {
  const { selected } = useEditor.getState();
  if (path !== before.path || (selected && getField(selected) === undefined)) deselect();
});

/** The entry of a top-level list that holds a field. */
export const entryOf = (field: string): string | undefined => /^\w+\[\d+\]/.exec(field)?.[0];

export const deselect = (): void => useEditor.setState({}, true);

/** Shows a field in the panel, and selects the feature that it belongs to. */
export function reveal(field: string, { focus }: { focus: boolean }): void {
  useView.setState({ panel: 'model' });
  useEditor.setState({ selected: entryOf(field), shape: field, wanted: { field, focus } });
}

export function removeEntry(entry: string): void {
  const [key, index] = stepsOf(entry) as [string, number];
  deselect();
  changeList(key, (entries) => entries.toSpliced(index, 1));
}
