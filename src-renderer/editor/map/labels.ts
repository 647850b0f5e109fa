import { Marker } from 'maplibre-gl';
import type { Point } from '../../../src-common/geometry.ts';
import type { ReadyMap } from '../../map/use-map.ts';
import { GAP, placeLabels } from './place-labels.ts';

export interface Label {
  text: string;
  at: Point;
  isWarning?: boolean;
}

interface Shown {
  marker: Marker;
  isFixed?: boolean;
}

/** Labels are page text, which needs no glyph files and can show any script. */
function markerOf({ map, projection }: ReadyMap, { text, at, isWarning }: Label): Marker {
  const element = document.createElement('div');
  element.className = isWarning ? 'editor-label editor-spill' : 'editor-label';
  element.textContent = text;
  element.role = 'note';
  return new Marker({ element, anchor: 'bottom', offset: [0, -GAP] }).setLngLat(projection.toLngLat(at)).addTo(map);
}

/** Moves labels off each other, and hides those that have no room until the map is zoomed in. */
function spread({ map }: ReadyMap, shown: Shown[]): void {
  const wanted = shown.map(({ marker, isFixed }) => {
    const { x, y } = map.project(marker.getLngLat());
    const { offsetWidth: width, offsetHeight: height } = marker.getElement();
    return { x, y, width, height, isFixed };
  });
  placeLabels(wanted).forEach((offset, index) => {
    const { marker } = shown[index];
    marker.getElement().style.visibility = offset ? '' : 'hidden';
    if (offset) marker.setOffset(offset);
  });
}

/** Gives the function that sets the map's labels. Those that stay the same are left alone; the first get room first. */
export function labeller(ready: ReadyMap): (labels: readonly Label[]) => void {
  let shown = new Map<string, Shown>();
  const respread = (): void => spread(ready, [...shown.values()]);
  return (labels) => {
    const before = shown;
    const wanted = new Map(labels.map((label) => [JSON.stringify(label), label]));
    for (const [key, { marker }] of before) if (!wanted.has(key)) marker.remove();
    shown = new Map();
    for (const [key, label] of wanted) {
      shown.set(key, before.get(key) ?? { marker: markerOf(ready, label), isFixed: label.isWarning });
    }
    ready.map.off('moveend', respread);
    if (shown.size === 0) return;
    ready.map.on('moveend', respread);
    respread();
  };
}
