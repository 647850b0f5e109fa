import { create } from 'zustand';
import { useProject } from '../state/project.ts';
import { useView } from '../state/view.ts';
import { changeList, getField, setField } from './document.ts';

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

/** The entry that holds a field. The outline and the target are each one by itself. */
export const entryOf = (field: string): string | undefined =>
  /^((outline|adjoint)\b|\w+(\.zones|\.spills)?\[\d+\])/.exec(field)?.[0];

export const deselect = (): void => useEditor.setState({}, true);

/** Shows a field in the panel, and selects the feature that it belongs to. */
export function reveal(field: string, { focus }: { focus: boolean }): void {
  useView.setState({ panel: 'model' });
  useEditor.setState({ selected: entryOf(field), shape: field, wanted: { field, focus } });
}

export function removeEntry(entry: string): void {
  const [, list, index] = /^(.+)\[(\d+)\]$/.exec(entry) ?? [];
  deselect();
  if (list) changeList(list, (entries) => entries.toSpliced(Number(index), 1));
  else setField(entry, undefined);
}
