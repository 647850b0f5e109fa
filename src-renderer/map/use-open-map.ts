import { useEffect, useEffectEvent, useState, type RefObject } from 'react';
import type { TerrainView } from '../../src-common/api/views.ts';
import { showError } from '../state/notify.ts';
import { drawBaseMaps } from './base/draw-base-maps.ts';
import { drawFlood } from './flood/draw-flood.ts';
import { drawGraticule } from './graticule.ts';
import { openMap } from './open-map.ts';
import { drawTerrain } from './terrain/draw-terrain.ts';
import { useMap, type ReadyMap } from './use-map.ts';

export type MapFailure = 'missing' | 'lost';

/** Time for others to take their layers off a map that has been withdrawn. */
const REMOVAL_DELAY_MS = 100;

/** Keeps a map of the terrain in the container, and publishes it in `useMap` for as long as it can be drawn on. */
export function useOpenMap(
  container: RefObject<HTMLElement | null>,
  terrain: TerrainView | undefined,
): { failure?: MapFailure; retry: () => void } {
  const [failure, setFailure] = useState<MapFailure>();
  const [tries, setTries] = useState(0);
  const retry = (): void => setTries((count) => count + 1);

  const open = useEffectEvent(() => {
    if (!terrain || !container.current) return undefined;
    // Each map has an element of its own, because the one before it is still there for a moment.
    const element = container.current.appendChild(document.createElement('div'));
    let ready: ReadyMap;
    try {
      ready = openMap(element, terrain);
      setFailure(undefined);
    } catch {
      element.remove();
      setFailure('missing');
      return undefined;
    }
    const stops: (() => void)[] = [];
    const withdraw = (): void => {
      for (const stop of stops.splice(0)) stop();
      useMap.setState(undefined, true);
    };
    const loading = ready.map.on('style.load', () => {
      loading.unsubscribe();
      try {
        stops.push(drawTerrain(ready, terrain));
        stops.push(drawFlood(ready));
        stops.push(drawBaseMaps(ready));
        if (terrain.radius) stops.push(drawGraticule(ready, terrain.extent));
      } catch (error) {
        showError('The map could not be drawn', error);
      }
      useMap.setState(ready, true);
    });
    const listeners = [
      loading,
      ready.map.on('webglcontextlost', () => {
        withdraw();
        setFailure('lost');
      }),
      ready.map.on('webglcontextrestored', retry),
    ];
    return () => {
      for (const listener of listeners) listener.unsubscribe();
      withdraw();
      element.hidden = true;
      setTimeout(() => {
        ready.map.remove();
        element.remove();
      }, REMOVAL_DELAY_MS);
    };
  });
  useEffect(() => open(), [terrain?.key, tries]);

  return { failure, retry };
}
