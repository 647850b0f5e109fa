import { create } from 'zustand';
import type { Scheme } from './appearance.ts';

export const LAYER_NAMES = {
  arrows: 'Flow arrows',
  mesh: 'Mesh levels',
  flood: 'Flood',
  contours: 'Contours',
  relief: 'Shaded relief',
};
export type LayerName = keyof typeof LAYER_NAMES;

export interface LayerSetting {
  visible: boolean;
  opacity: number;
}

export interface LayerSettings extends Record<LayerName, LayerSetting> {
  /** The theme in force, which the preference leaves open when it is `auto`. */
  scheme: Scheme;
  threeD: boolean;
  /** Of heights, in the 3D view. */
  exaggeration: number;
}

export const useLayers = create<LayerSettings>(() => ({
  arrows: { visible: false, opacity: 0.9 },
  mesh: { visible: false, opacity: 0.8 },
  flood: { visible: true, opacity: 0.9 },
  contours: { visible: true, opacity: 0.6 },
  relief: { visible: true, opacity: 1 },
  scheme: 'light',
  threeD: false,
  exaggeration: 1.5,
}));

export function changeLayer(name: LayerName, change: Partial<LayerSetting>): void {
  useLayers.setState((layers) => ({ [name]: { ...layers[name], ...change } }));
}

export const visibilityOf = ({ visible }: LayerSetting): 'visible' | 'none' => (visible ? 'visible' : 'none');
