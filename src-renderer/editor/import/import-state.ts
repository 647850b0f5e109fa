import { create } from 'zustand';
import { useProject } from '../../state/project.ts';
import { useView } from '../../state/view.ts';
import { chooseFiles } from '../choose-files.ts';

/** The vector files that wait to be given a use. */
export const useImport = create<{ files: string[]; use?: string }>(() => ({ files: [] }));

useProject.subscribe(({ path }, before) => path !== before.path && useImport.setState({ files: [] }));

export async function startImport({ use, dropped }: { use?: string; dropped?: File[] } = {}): Promise<void> {
  const files = await chooseFiles('shapes', dropped);
  if (files.length > 0) useView.setState({ panel: 'model' });
  useImport.setState({ files, use });
}

export const nextImport = (): void => useImport.setState(({ files }) => ({ files: files.slice(1) }));
