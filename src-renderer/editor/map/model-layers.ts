import type { Feature } from 'geojson';
import type { ExpressionSpecification, GeoJSONSource, LayerSpecification, Map, Point as Pixel } from 'maplibre-gl';
import { lengthOf, type Point } from '../../../src-common/geometry.ts';
import type { ReadyMap } from '../../map/use-map.ts';
import type { Shape } from '../entries.ts';
import { geometryOf } from './geojson.ts';
import { REACH } from './sketch.ts';
import { symbolLayers } from './symbol-layers.ts';

const source = 'model';
const colour: ExpressionSpecification = ['get', 'colour'];
const is = (...forms: string[]): ExpressionSpecification => ['in', ['get', 'form'], ['literal', forms]];
const round = { 'line-cap': 'round', 'line-join': 'round' } as const;
const width = (line: number, area: number): ExpressionSpecification => ['case', is('line'), line, area];

// prettier-ignore
const LAYERS: LayerSpecification[] = [
  { id: 'model-fill', source, type: 'fill', filter: is('area', 'lake'), paint: { 'fill-color': colour, 'fill-opacity': ['get', 'opacity'] } },
  { id: 'model-shore', source, type: 'line', filter: is('lake'), paint: { 'line-color': colour, 'line-width': 1.25 } },
  { id: 'model-casing', source, type: 'line', filter: is('line', 'area', 'profile'), layout: round, paint: { 'line-color': '#fff', 'line-opacity': 0.8, 'line-width': width(6.5, 3.5) } },
  { id: 'model-line', source, type: 'line', filter: is('line', 'area'), layout: round, paint: { 'line-color': colour, 'line-width': width(4, 1.75) } },
  ...symbolLayers(source),
  { id: 'model-profile', source, type: 'line', filter: is('profile'), paint: { 'line-color': '#212529', 'line-width': 2, 'line-dasharray': [3, 2] } },
  { id: 'model-point', source, type: 'circle', filter: is('point'), paint: { 'circle-color': colour, 'circle-radius': 5, 'circle-stroke-color': '#fff', 'circle-stroke-width': 1.5 } },
];

export interface Scene {
  shapes: Shape[];
  lakes: { outline: Point[][]; spills: boolean }[];
  profile?: Point[];
  /** Off over results, where a tint could be taken for water. */
  tinted: boolean;
}

export function addModelLayers(map: Map): void {
  map.addSource(source, {
    type: 'geojson',
    data: { type: 'FeatureCollection', features: [] },
    tolerance: 0,
    maxzoom: 24,
  });
  for (const layer of LAYERS) map.addLayer(layer);
}

export function removeModelLayers(map: Map): void {
  for (const { id } of LAYERS) map.removeLayer(id);
  map.removeSource(source);
}

/** How far a ring reaches. A shore reaches further than its islands, though it may be shorter. */
function spanOf(ring: Point[]): number {
  const east = ring.reduce((most, point) => (point[0] > most[0] ? point : most));
  const west = ring.reduce((most, point) => (point[0] < most[0] ? point : most));
  return east[0] - west[0];
}

export function showScene({ map, projection }: ReadyMap, { shapes, lakes, profile, tinted }: Scene): void {
  const place = (path: readonly Point[]): number[][] => projection.pathToLngLat(path);
  const feature = (geometry: Feature['geometry'], properties: object): Feature => ({
    type: 'Feature',
    geometry,
    properties,
  });
  const features = [
    ...lakes.map(({ outline, spills }) => {
      const rings = outline.toSorted((one, other) => spanOf(other) - spanOf(one)).map(place);
      const look = spills ? { colour: '#e8590c', opacity: 0.2 } : { colour: '#1971c2', opacity: 0.45 };
      return feature(
        { type: 'Polygon', coordinates: rings },
        { form: 'lake', ...look, ...(!tinted && { opacity: 0 }) },
      );
    }),
    ...shapes.map(({ field, form, colour, symbol, points }) =>
      feature(geometryOf(form, points, place), {
        field,
        form,
        colour,
        ...(symbol && { symbol }),
        opacity: tinted && field !== 'outline' ? 0.12 : 0,
        size: lengthOf(points),
      }),
    ),
    ...(profile ? [feature(geometryOf('line', profile, place), { form: 'profile' })] : []),
  ];
  void map.getSource<GeoJSONSource>(source)?.setData({ type: 'FeatureCollection', features });
}

/** The field of the shape under the pointer: a point before a line, a line before an area, and small before large. */
export function shapeAt(map: Map, { x, y }: Pixel, withAreas: boolean): string | undefined {
  const near: [[number, number], [number, number]] = [
    [x - REACH, y - REACH],
    [x + REACH, y + REACH],
  ];
  for (const layer of ['model-point', 'model-line', ...(withAreas ? ['model-fill'] : [])]) {
    const found = map
      .queryRenderedFeatures(near, { layers: [layer] })
      .filter(({ properties }) => properties.field && (layer !== 'model-fill' || properties.field !== 'outline'));
    if (found.length > 0)
      return found.sort((one, other) => one.properties.size - other.properties.size)[0].properties.field;
  }
  return undefined;
}
