import { Marker } from 'maplibre-gl';
import type { Point } from '../../../src-common/geometry.ts';
import type { ReadyMap } from '../../map/use-map.ts';

export interface Label {
  text: string;
  at: Point;
  isWarning?: boolean;
}

/** Labels are page text, which needs no glyph files and can show any script. */
function markerOf({ map, projection }: ReadyMap, { text, at, isWarning }: Label): Marker {
  const element = document.createElement('div');
  element.className = isWarning ? 'editor-label editor-spill' : 'editor-label';
  element.textContent = text;
  element.role = 'note';
  return new Marker({ element, anchor: 'bottom', offset: [0, -9] }).setLngLat(projection.toLngLat(at)).addTo(map);
}

/** Gives the function that sets the map's labels. Those that stay the same are left alone. */
export function labeller(ready: ReadyMap): (labels: readonly Label[]) => void {
  const markers = new Map<string, Marker>();
  return (labels) => {
    const wanted = new Map(labels.map((label) => [JSON.stringify(label), label]));
    for (const [key, marker] of markers) {
      if (wanted.has(key)) continue;
      marker.remove();
      markers.delete(key);
    }
    for (const [key, label] of wanted) if (!markers.has(key)) markers.set(key, markerOf(ready, label));
  };
}
