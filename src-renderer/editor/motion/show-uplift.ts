import type { Feature } from 'geojson';
import type { Coordinates, GeoJSONSource } from 'maplibre-gl';
import type { MotionView } from '../../../src-common/api/motion-view.ts';
import { closed } from '../../../src-common/geometry.ts';
import { liftAt } from '../../../src-common/lift-at.ts';
import { UNITS, type UnitSystem } from '../../../src-common/units.ts';
import type { ReadyMap } from '../../map/use-map.ts';
import { useView } from '../../state/view.ts';
import { watchStores } from '../map/watch-stores.ts';
import { shownMotions, UPLIFT_STORES, upliftScale } from './shown-uplift.ts';

const [PICTURE, OUTLINES] = ['uplift', 'uplift-outlines'];
const PIXELS = 1024;

/** The sum of the lifts in bands, and its corners clockwise from the north-west. */
function paint(
  { projection }: ReadyMap,
  views: MotionView[],
  units: UnitSystem,
): { canvas: HTMLCanvasElement; corners: Coordinates } {
  const lattices = views.map(({ lattice }) => lattice);
  const west = Math.min(...lattices.map((each) => each.west));
  const south = Math.min(...lattices.map((each) => each.south));
  const east = Math.max(...lattices.map((each) => each.west + (each.columns - 1) * each.spacingX));
  const north = Math.max(...lattices.map((each) => each.south + (each.rows - 1) * each.spacingY));
  const { steps, up, down } = upliftScale(views, units);
  const canvas = Object.assign(document.createElement('canvas'), { width: PIXELS, height: PIXELS });
  const pen = canvas.getContext('2d')!;
  const colourAt = (column: number, row: number): string | undefined => {
    const x = west + ((column + 0.5) / PIXELS) * (east - west);
    const y = north - ((row + 0.5) / PIXELS) * (north - south);
    let lift = 0;
    for (const view of views) lift += liftAt(view.lattice, view.lift, x, y) / UNITS.length[units].size;
    let band = steps.length - 1;
    while (Math.abs(lift) < steps[band]) band--;
    return (lift > 0 ? up : down)[band];
  };
  for (let row = 0; row < PIXELS; row++) {
    for (let start = 0, column = 1, colour = colourAt(0, row); start < PIXELS; column++) {
      const next = column < PIXELS ? colourAt(column, row) : '';
      if (next === colour) continue;
      if (colour) {
        pen.fillStyle = colour;
        pen.fillRect(start, row, column - start, 1);
      }
      [start, colour] = [column, next];
    }
  }
  // By way of the middle, so that on the sphere no side is taken the shorter way round.
  const middle = (west + east) / 2;
  // prettier-ignore
  const ring = projection.pathToLngLat([[west, north], [middle, north], [east, north], [east, south], [middle, south], [west, south]]);
  return { canvas, corners: [ring[0], ring[2], ring[3], ring[5]] };
}

/** Keeps the lasting uplift on the map, under the model's shapes. Gives the function that stops it. */
export function showUplift(ready: ReadyMap): (mapIsGone: boolean) => void {
  const { map, projection } = ready;
  map.addSource(OUTLINES, { type: 'geojson', data: { type: 'FeatureCollection', features: [] } });
  const paintOf = { 'line-color': '#6b737b', 'line-width': 1, 'line-opacity': 0.8, 'line-dasharray': [3, 2] };
  map.addLayer({ id: OUTLINES, source: OUTLINES, type: 'line', paint: paintOf });
  const remove = (id: string): void => void (map.getSource(id) && map.removeLayer(id).removeSource(id));
  const stop = watchStores(
    UPLIFT_STORES,
    () => [useView.getState().preferences.units, ...shownMotions()] as const,
    ([units, ...views]) => {
      const coordinates = views.flatMap(({ outlines }) =>
        outlines.map((ring) => projection.pathToLngLat(closed(ring))),
      );
      const outlines: Feature = { type: 'Feature', properties: {}, geometry: { type: 'MultiLineString', coordinates } };
      void map.getSource<GeoJSONSource>(OUTLINES)?.setData(outlines);
      remove(PICTURE);
      if (views.length === 0) return;
      const { canvas, corners } = paint(ready, views, units);
      map.addSource(PICTURE, { type: 'canvas', canvas, animate: false, coordinates: corners });
      const look = { 'raster-opacity': 0.7, 'raster-fade-duration': 0 };
      map.addLayer({ id: PICTURE, source: PICTURE, type: 'raster', paint: look }, OUTLINES);
    },
  );
  return (mapIsGone) => {
    stop();
    if (!mapIsGone) [PICTURE, OUTLINES].forEach(remove);
  };
}
