import { SQUARE_PIXELS } from '../../../src-common/api/base-maps.ts';
import { watchStores } from '../../editor/map/watch-stores.ts';
import { call } from '../../host/call.ts';
import { useProject } from '../../state/project.ts';
import { useView } from '../../state/view.ts';
import type { ReadyMap } from '../use-map.ts';
import { isOff, sourceOf, useBaseMaps, type BaseMapEntry } from './base-map-state.ts';
import { BaseMapTiles } from './base-map-tiles.ts';

const entries = (): BaseMapEntry[] => useProject.getState().document?.baseMaps ?? [];

/** Keeps `useBaseMaps` true to the project and to what the user has turned on. */
function keepOpen(): () => void {
  let latest = 0;
  const inputs = (): unknown[] => [useView.getState().preferences.onlineTiles, ...entries().map(sourceOf).sort()];
  const stop = watchStores([useProject, useView], inputs, async () => {
    const { path, document } = useProject.getState();
    const turn = ++latest;
    const opening = entries()
      .filter((entry) => !isOff(entry))
      .map(async (entry) => {
        const source = entry.file === undefined ? { url: entry.url! } : { file: entry.file };
        const result = await call('baseMap.open', { path: path!, document: document!, source }).then(
          (view) => ({ view }),
          ({ message }: Error) => ({ error: message }),
        );
        return [sourceOf(entry), result] as const;
      });
    const opened = Object.fromEntries(await Promise.all(opening));
    if (turn === latest) useBaseMaps.setState({ opened });
  });
  return () => {
    stop();
    latest++;
    useBaseMaps.setState({ opened: {} });
  };
}

function noteFailure(source: string, { message }: Error): void {
  const { opened } = useBaseMaps.getState();
  if (opened[source] && !opened[source].error) {
    useBaseMaps.setState({ opened: { ...opened, [source]: { ...opened[source], error: message } } });
  }
}

/** Lays the project's base maps over the relief and under all else. Gives the function that stops. */
export function drawBaseMaps({ map, projection }: ReadyMap): () => void {
  const layers = new Map<string, BaseMapTiles>();
  map.once('remove', () => layers.forEach((tiles) => tiles.close()));
  const inputs = (): unknown[] => [useProject.getState().document?.baseMaps, useBaseMaps.getState()];
  const stopDrawing = watchStores([useProject, useBaseMaps], inputs, () => {
    const { opened, hidden } = useBaseMaps.getState();
    const wanted = new Map(
      entries().flatMap((entry) => {
        const key = opened[sourceOf(entry)]?.view?.key;
        return key ? [[key, entry] as const] : [];
      }),
    );
    for (const [key, tiles] of layers) {
      if (wanted.has(key)) continue;
      map.removeLayer(key).removeSource(key);
      tiles.close();
      layers.delete(key);
    }
    for (const [key, entry] of wanted) {
      if (!layers.has(key)) {
        const kind = entry.file === undefined ? 'online' : 'file';
        const tiles = new BaseMapTiles(key, projection, kind, (error) => noteFailure(sourceOf(entry), error));
        layers.set(key, tiles);
        map.addSource(key, { type: 'raster', tiles: [tiles.url], tileSize: SQUARE_PIXELS, maxzoom: 24 });
        map.addLayer({ id: key, type: 'raster', source: key, paint: { 'raster-fade-duration': 0 } });
      }
      map.moveLayer(key, 'contours');
      map.setLayoutProperty(key, 'visibility', hidden.includes(sourceOf(entry)) ? 'none' : 'visible');
      map.setPaintProperty(key, 'raster-opacity', Math.min(Math.max(entry.opacity ?? 1, 0), 1));
    }
  });
  const stopOpening = keepOpen();
  return () => {
    stopDrawing();
    stopOpening();
  };
}
