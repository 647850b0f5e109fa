import type { Feature } from 'geojson';
import type { ExpressionSpecification, GeoJSONSource, LayerSpecification, Map, Point as Pixel } from 'maplibre-gl';
import { mapPaths } from '../../../src-common/map-positions.ts';
import type { ShapeSource } from '../../../src-common/project/shapes.ts';
import { MAP_FONT } from '../../map/appearance.ts';
import type { ReadyMap } from '../../map/use-map.ts';
import { useProject } from '../../state/project.ts';
import { useResults } from '../../state/results.ts';
import { sourcesOf } from '../entries.ts';
import { featuresOf, readLayer } from '../files/vectors.ts';
import type { LineSymbol } from '../registry-types.ts';
import { FEATURE_KINDS } from '../registry.ts';
import { EXPOSURE_COLOUR, useExposureSection } from '../sections/exposure.tsx';
import { OVERLAY_COLOUR } from '../sections/overlays.tsx';
import { REACH } from './sketch.ts';
import { symbolLayers } from './symbol-layers.ts';
import { watchStores } from './watch-stores.ts';

const source = 'files';
const colour: ExpressionSpecification = ['get', 'colour'];
const is = (type: string): ExpressionSpecification => ['in', type, ['geometry-type']];
const text = { 'text-field': ['get', 'label'] as ExpressionSpecification, 'text-font': [MAP_FONT], 'text-size': 11 };
const ink = { 'text-color': '#1d2228', 'text-halo-color': '#fff', 'text-halo-width': 1.25 };

// prettier-ignore
const LAYERS: LayerSpecification[] = [
  { id: 'files-fill', source, type: 'fill', filter: ['all', is('Polygon'), ['get', 'tinted']], paint: { 'fill-color': colour } },
  { id: 'files-line', source, type: 'line', filter: ['!', is('Point')], layout: { 'line-join': 'round' }, paint: { 'line-color': colour, 'line-width': ['case', is('Polygon'), 1.25, 2] } },
  ...symbolLayers(source),
  { id: 'files-point', source, type: 'circle', filter: is('Point'), paint: { 'circle-color': colour, 'circle-radius': 4, 'circle-stroke-color': '#fff', 'circle-stroke-width': 1 } },
  { id: 'files-label', source, type: 'symbol', filter: ['!', is('LineString')], layout: { ...text, 'text-anchor': 'bottom', 'text-offset': [0, -0.5] }, paint: ink },
  { id: 'files-line-label', source, type: 'symbol', filter: is('LineString'), layout: { ...text, 'symbol-placement': 'line' }, paint: ink },
];

interface Shown {
  source: ShapeSource & { labelField?: string; nameField?: string };
  colour: string;
  symbol?: LineSymbol;
  /** Overlays and what is at risk have none, and cannot be selected. */
  field?: string;
}

function allShown(): Shown[] {
  const { document } = useProject.getState();
  const { buildings, roads, facilities } = (useExposureSection.getState().isOpen && document?.exposure) || {};
  return [
    ...[buildings, roads, facilities].flatMap((source) => (source ? { source, colour: EXPOSURE_COLOUR } : [])),
    ...(document?.overlays ?? []).map((source) => ({ source, colour: source.color ?? OVERLAY_COLOUR })),
    ...FEATURE_KINDS.flatMap((kind) => sourcesOf(document, kind)),
  ];
}

/** A file that cannot be read shows nothing; its entry in the panel says why. */
async function featuresToDraw({ projection }: ReadyMap, { source, colour, symbol, field }: Shown): Promise<Feature[]> {
  const view = await readLayer(source).catch(() => undefined);
  const labelField = source.labelField ?? source.nameField;
  return (view ? featuresOf(view, source) : []).flatMap(({ geometry, properties }) => {
    if (!geometry) return [];
    const label = String((labelField && properties[labelField]) ?? '');
    return {
      type: 'Feature',
      geometry: mapPaths(geometry, (path) => projection.pathToLngLat(path.map(([x, y]) => [x, y]))),
      properties: {
        colour,
        ...(symbol && { symbol }),
        field,
        label,
        tinted: field !== undefined && field !== 'outline',
      },
    };
  });
}

/** Keeps the overlays, what is at risk, and the shapes that files give, on the map. Gives the function that stops it. */
export function showFiles(ready: ReadyMap): (mapIsGone: boolean) => void {
  const { map } = ready;
  map.addSource(source, { type: 'geojson', data: { type: 'FeatureCollection', features: [] }, maxzoom: 22 });
  for (const layer of LAYERS) map.addLayer(layer);
  let latest = 0;
  async function draw(): Promise<void> {
    const turn = ++latest;
    const features = (await Promise.all(allShown().map((shown) => featuresToDraw(ready, shown)))).flat();
    if (turn === latest) void map.getSource<GeoJSONSource>(source)?.setData({ type: 'FeatureCollection', features });
  }
  const stops = [
    watchStores([useProject, useExposureSection], () => [JSON.stringify(allShown())], draw),
    // Over a flood, a tint would change the colour of the water.
    watchStores(
      [useResults],
      () => [useResults.getState().shown === undefined],
      ([tinted]) => map.setPaintProperty('files-fill', 'fill-opacity', tinted ? 0.2 : 0),
    ),
  ];
  window.addEventListener('focus', draw);
  return (mapIsGone) => {
    latest++;
    stops.forEach((stop) => stop());
    window.removeEventListener('focus', draw);
    if (mapIsGone) return;
    for (const { id } of LAYERS) map.removeLayer(id);
    map.removeSource(source);
  };
}

export function fileShapeAt(map: Map, { x, y }: Pixel): string | undefined {
  const near = map.queryRenderedFeatures(
    [
      [x - REACH, y - REACH],
      [x + REACH, y + REACH],
    ],
    { layers: ['files-point', 'files-line'] },
  );
  return near.find(({ properties }) => properties.field)?.properties.field;
}
