import { create } from 'zustand';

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

interface LayerSettings extends Record<LayerName, LayerSetting> {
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
  threeD: false,
  exaggeration: 1.5,
}));

export function changeLayer(name: LayerName, change: Partial<LayerSetting>): void {
  useLayers.setState((layers) => ({ [name]: { ...layers[name], ...change } }));
}

export const visibilityOf = ({ visible }: LayerSetting): 'visible' | 'none' => (visible ? 'visible' : 'none');
