import { useView } from '../../state/view.ts';
import { useLayers } from '../layer-settings.ts';
import type { ReadyMap } from '../use-map.ts';
import { FloodLayer } from './flood-layer.ts';
import { useFlood } from './follow-results.ts';
import { lookOf } from './look.ts';
import { Overlays } from './overlays.ts';

/** Adds the flood and its overlays to a map, and keeps them as the stores say. Gives the function that stops. */
export function drawFlood(ready: ReadyMap): () => void {
  const flood = new FloodLayer(ready);
  // Half under water, "50 m" would read as "0 m".
  ready.map.addLayer(flood, 'contour-labels');
  const overlays = new Overlays(ready);
  function update(): void {
    const { layer } = useFlood.getState();
    const { flood: setting, arrows, mesh, scheme } = useLayers.getState();
    const { units } = useView.getState().preferences;
    const look = setting.visible ? lookOf(useFlood.getState(), units, scheme) : undefined;
    flood.show(look && { field: look.field, scale: look.scale, opacity: setting.opacity });
    overlays.style(arrows, mesh);
    overlays.show(arrows.visible ? layer?.water : undefined, mesh.visible ? layer?.water : undefined);
  }
  update();
  const stops = [useFlood.subscribe(update), useLayers.subscribe(update), useView.subscribe(update)];
  return () => stops.forEach((stop) => stop());
}
