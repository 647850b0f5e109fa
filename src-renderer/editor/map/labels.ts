import { Marker } from 'maplibre-gl';
import type { Point } from '../../../src-common/geometry.ts';
import type { ReadyMap } from '../../map/use-map.ts';

export interface Label {
  text: string;
  at: Point;
  isWarning?: boolean;
}

/** Labels are page text, which needs no glyph files and can show any script. Gives the function that removes them. */
export function showLabels({ map, projection }: ReadyMap, labels: readonly Label[]): () => void {
  const markers = labels.map(({ text, at, isWarning }) => {
    const element = document.createElement('div');
    element.className = isWarning ? 'editor-label editor-spill' : 'editor-label';
    element.textContent = text;
    element.role = 'note';
    return new Marker({ element, anchor: 'bottom', offset: [0, -9] }).setLngLat(projection.toLngLat(at)).addTo(map);
  });
  return () => markers.forEach((marker) => marker.remove());
}
