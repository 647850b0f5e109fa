import type { Map } from 'maplibre-gl';
import type { Extent } from '../../src-common/api/views.ts';
import { METRE, type Projection } from './projection.ts';
import type { ReadyMap } from './use-map.ts';

/** MapLibre's world is this many pixels wide at zoom 0. */
const WORLD_PIXELS = 512;
export const FIT_PADDING = 24;

export type Bounds = [west: number, south: number, east: number, north: number];

/** In a tilted view, this holds at the middle only. */
export const metresPerPixel = (zoom: number): number => 1 / (WORLD_PIXELS * 2 ** zoom * METRE);

export const zoomFor = (pixelMetres: number): number => Math.log2(metresPerPixel(0) / pixelMetres);

export function boundsOf({ west, south, east, north }: Extent, projection: Projection): Bounds {
  return [...projection.toLngLat([west, south]), ...projection.toLngLat([east, north])];
}

export function tileExtent({ z, x, y }: { z: number; x: number; y: number }, projection: Projection): Extent {
  const [west, north] = projection.fromMercator(x / 2 ** z, y / 2 ** z);
  const [east, south] = projection.fromMercator((x + 1) / 2 ** z, (y + 1) / 2 ** z);
  return { west, south, east, north };
}

export function viewExtent({ map, projection }: ReadyMap): Extent {
  const [[west, south], [east, north]] = map
    .getBounds()
    .toArray()
    .map((corner) => projection.fromLngLat(corner));
  return { west, south, east, north };
}

/** Calls `capture`, if given, while the next picture is still in the canvas. It also ends if the map does. */
export function nextPicture(map: Map, capture?: () => void): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      for (const listener of listeners) listener.unsubscribe();
      resolve();
    };
    const listeners = [
      map.on('render', () => {
        capture?.();
        end();
      }),
      map.on('remove', end),
      map.on('webglcontextlost', end),
    ];
    map.triggerRepaint();
  });
}
