import { useEffect, useEffectEvent, useState, type RefObject } from 'react';
import type { TerrainView } from '../../src-common/api/views.ts';
import { openMap } from './open-map.ts';
import { TerrainLayers, type TerrainLook } from './terrain/terrain-layers.ts';
import { useMap, type ReadyMap } from './use-map.ts';

export type MapFailure = 'missing' | 'lost';

export interface OpenedMap extends ReadyMap {
  ground: TerrainLayers;
}

/** Keeps a map of the terrain in the container, and publishes it in `useMap` for as long as it can be drawn on. */
export function useOpenMap(
  container: RefObject<HTMLElement | null>,
  terrain: TerrainView | undefined,
  look: TerrainLook,
): { opened?: OpenedMap; failure?: MapFailure; retry: () => void } {
  const [state, setState] = useState<{ opened?: OpenedMap; failure?: MapFailure }>({});
  const [tries, setTries] = useState(0);
  const retry = (): void => setTries((count) => count + 1);
  const currentLook = useEffectEvent(() => look);

  const open = useEffectEvent(() => {
    if (!terrain || !container.current) return undefined;
    // Each map has an element of its own, because the one before it is removed a moment later.
    const element = container.current.appendChild(document.createElement('div'));
    let ready: ReadyMap;
    try {
      ready = openMap(element, terrain);
    } catch {
      element.remove();
      setState({ failure: 'missing' });
      return undefined;
    }
    let ground: TerrainLayers | undefined;
    const withdraw = (failure?: MapFailure): void => {
      useMap.setState(undefined, true);
      setState({ failure });
    };
    const listeners = [
      ready.map.on('style.load', () => {
        if (ground) return;
        ground = new TerrainLayers(ready, terrain, currentLook());
        setState({ opened: { ...ready, ground } });
        useMap.setState(ready, true);
      }),
      ready.map.on('webglcontextlost', () => withdraw('lost')),
      ready.map.on('webglcontextrestored', retry),
    ];
    return () => {
      for (const listener of listeners) listener.unsubscribe();
      withdraw();
      element.hidden = true;
      // Others take their layers off the map first.
      setTimeout(() => {
        ready.map.remove();
        ground?.close();
        element.remove();
      }, 100);
    };
  });
  useEffect(() => open(), [terrain?.key, tries]);

  return { ...state, retry };
}
