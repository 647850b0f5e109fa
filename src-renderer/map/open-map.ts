import { Map, setWorkerUrl } from 'maplibre-gl';
import type { TerrainView } from '../../src-common/api/views.ts';
import { showError } from '../state/notify.ts';
import { boundsOf, FIT_PADDING, zoomFor } from './camera.ts';
import { Projection } from './projection.ts';
import { finestOf, spanOf } from './terrain/terrain-size.ts';
import type { ReadyMap } from './use-map.ts';

const MOST_ZOOM = 24;
/** The closest view gives a cell of the terrain this many pixels. A run's cells may be much smaller. */
const MOST_CELL_PIXELS = 512;

/** The last view, so that a map that is made anew for the same ground does not jump. */
let last: { ground: string; center: [number, number]; zoom: number; bearing: number } | undefined;

/** An empty map of the terrain's plane. Throws where there is no WebGL. */
export function openMap(container: HTMLElement, terrain: TerrainView): ReadyMap {
  if (!hasWebGl()) throw new Error('WebGL 2 is not available');
  setWorkerUrl(new URL('maplibre-gl-worker.mjs', document.baseURI).href);
  const projection = new Projection(terrain.extent, terrain.radius);
  const { west, south, east, north } = terrain.extent;
  const ground = [west, south, east, north].join();
  const map = new Map({
    container,
    style: { version: 8, sources: {}, layers: [], transition: { duration: 0 } },
    ...(last?.ground === ground
      ? { center: last.center, zoom: last.zoom, bearing: last.bearing }
      : { bounds: boundsOf(terrain.extent, projection), fitBoundsOptions: { padding: FIT_PADDING } }),
    minZoom: Math.min(Math.max(zoomFor(spanOf(terrain) / 128), 0), MOST_ZOOM - 1),
    maxZoom: Math.min(zoomFor(finestOf(terrain) / MOST_CELL_PIXELS), MOST_ZOOM),
    maxPitch: 0,
    renderWorldCopies: false,
    attributionControl: false,
    fadeDuration: 0,
    locale: { 'Map.Title': 'Map. Arrow keys move it; plus and minus zoom.' },
  });
  map.on('moveend', () => {
    last = { ground, center: map.getCenter().toArray(), zoom: map.getZoom(), bearing: map.getBearing() };
  });
  map.on('error', ({ error }) => showError('Part of the map could not be drawn', error));
  return { map, projection };
}

function hasWebGl(): boolean {
  const context = document.createElement('canvas').getContext('webgl2');
  context?.getExtension('WEBGL_lose_context')?.loseContext();
  return context !== null;
}
