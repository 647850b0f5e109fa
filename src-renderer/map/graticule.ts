import { range, tickStep } from 'd3-array';
import type { Feature } from 'geojson';
import type { GeoJSONSource } from 'maplibre-gl';
import type { Extent } from '../../src-common/api/views.ts';
import { formatLatitude, formatLongitude } from '../../src-common/degree-words.ts';
import type { Point } from '../../src-common/geometry.ts';
import { APPEARANCE, MAP_FONT } from './appearance.ts';
import { viewExtent } from './camera.ts';
import { useLayers } from './layer-settings.ts';
import type { ReadyMap } from './use-map.ts';

const source = 'graticule';
const PIXELS_APART = 170;

/** Wide steps divide 180°, so that they are round on both sides of the date line. */
function roundDegrees(low: number, high: number, pixels: number): number[] {
  const decimal = tickStep(low, high, Math.max(pixels / PIXELS_APART, 1));
  const step = decimal > 20 ? 30 : decimal;
  return range(Math.ceil(low / step), high / step).map((count) => count * step);
}

/** The meridians and parallels in view, named where they leave it to the north and to the east. */
function linesIn(ready: ReadyMap, terrain: Extent): Feature[] {
  const { map, projection } = ready;
  const view = viewExtent(ready);
  const [west, east] = [Math.max(view.west, terrain.west), Math.min(view.east, terrain.east)];
  const [south, north] = [Math.max(view.south, terrain.south), Math.min(view.north, terrain.north)];
  const { clientWidth, clientHeight } = map.getCanvas();
  const line = (from: Point, to: Point, label: string, anchor: string): Feature[] => {
    const coordinates = [from, to].map((point) => projection.toLngLat(point));
    return [
      { type: 'Feature', properties: {}, geometry: { type: 'LineString', coordinates } },
      { type: 'Feature', properties: { label, anchor }, geometry: { type: 'Point', coordinates: coordinates[1] } },
    ];
  };
  return [
    ...roundDegrees(view.west, view.east, clientWidth)
      .filter((x) => x > west && x < east && north > south)
      .flatMap((x) => line([x, south], [x, north], formatLongitude(x, 6), 'top-left')),
    ...roundDegrees(view.south, view.north, clientHeight)
      .filter((y) => y > south && y < north && east > west)
      .flatMap((y) => line([west, y], [east, y], formatLatitude(y, 6), 'top-right')),
  ];
}

/** Keeps lines of longitude and latitude over the terrain. Gives the function that stops. */
export function drawGraticule(ready: ReadyMap, terrain: Extent): () => void {
  const { map } = ready;
  map.addSource(source, { type: 'geojson', data: { type: 'FeatureCollection', features: [] }, maxzoom: 24 });
  map.addLayer({ id: source, source, type: 'line', paint: { 'line-width': 0.75, 'line-opacity': 0.45 } });
  map.addLayer({
    id: 'graticule-labels',
    source,
    type: 'symbol',
    filter: ['has', 'label'],
    layout: {
      'text-field': ['get', 'label'],
      'text-font': [MAP_FONT],
      'text-size': 10,
      'text-anchor': ['get', 'anchor'],
      'text-radial-offset': 0.4,
    },
    paint: { 'text-halo-width': 1.2 },
  });
  const draw = (): void =>
    void map
      .getSource<GeoJSONSource>(source)
      ?.setData({ type: 'FeatureCollection', features: linesIn(ready, terrain) });
  function paint(): void {
    const { label, halo } = APPEARANCE[useLayers.getState().scheme];
    map.setPaintProperty(source, 'line-color', label);
    map.setPaintProperty('graticule-labels', 'text-color', label);
    map.setPaintProperty('graticule-labels', 'text-halo-color', halo);
  }
  draw();
  paint();
  const stops = [map.on('moveend', draw).unsubscribe, useLayers.subscribe(paint)];
  return () => stops.forEach((stop) => stop());
}
