import type { Map } from 'maplibre-gl';
import { useCallback, useSyncExternalStore } from 'react';

/** A number read from the map, kept fresh as it moves. */
export function useCamera(map: Map, read: (map: Map) => number): number {
  const subscribe = useCallback((changed: () => void) => map.on('move', changed).unsubscribe, [map]);
  return useSyncExternalStore(subscribe, () => read(map));
}
