import { create } from 'zustand';
import { OFFLINE, originOf, type BaseMapView } from '../../../src-common/api/base-maps.ts';
import { fileNameOf } from '../../../src-common/file-name.ts';
import type { ProjectFile } from '../../../src-common/project/schema.ts';
import { useProject } from '../../state/project.ts';
import { useView } from '../../state/view.ts';

export type BaseMapEntry = NonNullable<ProjectFile['baseMaps']>[number];

interface BaseMapState {
  /** By `sourceOf`. */
  opened: Record<string, { view?: BaseMapView; error?: string } | undefined>;
  /** Base maps and overlays that are hidden for now. The project does not keep this. */
  hidden: readonly string[];
}

export const useBaseMaps = create<BaseMapState>(() => ({ opened: {}, hidden: [] }));

useProject.subscribe(({ path }, before) => path !== before.path && useBaseMaps.setState({ hidden: [] }));

export const sourceOf = ({ file, url }: BaseMapEntry): string => file ?? url ?? '';

export const titleOf = ({ name, file, url }: BaseMapEntry): string =>
  name ?? (file && fileNameOf(file)) ?? originOf(url ?? '')?.split('//')[1] ?? 'Base map';

export const isOff = ({ file, url = '' }: BaseMapEntry): boolean =>
  file === undefined && !(useView.getState().preferences.onlineTiles ?? OFFLINE).allowed.includes(url);

export const setHidden = (source: string, isHidden: boolean): void =>
  useBaseMaps.setState(({ hidden }) => ({
    hidden: [...hidden.filter((other) => other !== source), ...(isHidden ? [source] : [])],
  }));

/** The credit of every base map on show. */
export function attributionOf(entries: readonly BaseMapEntry[] = [], { opened, hidden }: BaseMapState): string {
  const credits = entries.map((entry) => {
    const view = opened[sourceOf(entry)]?.view;
    return view && !hidden.includes(sourceOf(entry)) ? (entry.attribution ?? view.attribution) : '';
  });
  return [...new Set(credits.filter(Boolean))].join(' · ');
}
