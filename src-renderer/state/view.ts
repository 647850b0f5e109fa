import { create } from 'zustand';
import type { Preferences } from '../../src-common/api/views.ts';

/** What a click on the map does. */
export type Tool =
  | 'select'
  | 'dam'
  | 'reservoir'
  | 'water'
  | 'inflowLine'
  | 'inflowArea'
  | 'gauge'
  | 'region'
  | 'profile'
  | 'inflowPoint'
  | 'outflowLine'
  | 'outflowArea'
  | 'outflowPoint'
  | 'outline'
  | 'wall'
  | 'spill'
  | 'fault'
  | 'slide'
  | 'target'
  | 'candidate'
  | 'roughnessZone'
  | 'lossZone'
  | 'raise'
  | 'levee'
  | 'channel'
  | 'cut'
  | 'fillHoles';

interface ViewState {
  preferences: Preferences;
  panel: 'model' | 'results' | 'ensemble';
  tool: Tool;
}

export const useView = create<ViewState>(() => ({
  preferences: { units: 'si', theme: 'auto', backend: 'auto' },
  panel: 'model',
  tool: 'select',
}));
