import type { Map } from 'maplibre-gl';
import { create } from 'zustand';
import type { Projection } from './projection.ts';

export interface ReadyMap {
  map: Map;
  projection: Projection;
}

/** The map, once its style has loaded. A new one may replace it. Layers added without a `beforeId` lie above the flood. */
export const useMap = create<ReadyMap | undefined>(() => undefined);
