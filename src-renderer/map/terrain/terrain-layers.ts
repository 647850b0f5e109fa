import type { Map, RasterTileSource, VectorTileSource } from 'maplibre-gl';
import type { EditedGround, TerrainView } from '../../../src-common/api/views.ts';
import type { UnitSystem } from '../../../src-common/units.ts';
import { APPEARANCE, MAP_FONT, type Scheme } from '../appearance.ts';
import { boundsOf, zoomFor } from '../camera.ts';
import { visibilityOf, type LayerSetting } from '../layer-settings.ts';
import type { ReadyMap } from '../use-map.ts';
import { CONTOUR_LAYER } from './contours.ts';
import { elevationEncoding } from './elevation.ts';
import { SIDE } from './height-tile.ts';
import { finestOf } from './terrain-size.ts';
import { TerrainTiles } from './terrain-tiles.ts';

const MOST_TILE_ZOOM = 24;

export interface TerrainLook {
  scheme: Scheme;
  units: UnitSystem;
  relief: LayerSetting;
  contours: LayerSetting;
}

/** The ground: relief, contours, and the surface of the 3D view. */
export class TerrainLayers {
  private readonly map: Map;
  private readonly tiles: TerrainTiles;

  constructor(
    { map, projection }: ReadyMap,
    terrain: TerrainView,
    private look: TerrainLook,
  ) {
    this.map = map;
    const tiles = (this.tiles = new TerrainTiles(terrain, projection));
    const bounds = boundsOf(terrain.extent, projection);
    // At this zoom a tile has between four and eight pixels to each cell of the terrain.
    const maxzoom = Math.min(Math.ceil(zoomFor(finestOf(terrain))) + 3, MOST_TILE_ZOOM);
    map.addSource('relief', {
      type: 'raster',
      tiles: [tiles.url('relief', look.scheme)],
      tileSize: SIDE,
      bounds,
      maxzoom,
    });
    map.addSource('contours', {
      type: 'vector',
      tiles: [tiles.url('contours', look.units)],
      bounds,
      maxzoom: maxzoom - 1,
    });
    map.addSource('elevation', {
      type: 'raster-dem',
      tiles: [tiles.url('elevation', 'metres')],
      tileSize: SIDE,
      bounds,
      maxzoom: maxzoom - 1,
      encoding: 'custom',
      ...elevationEncoding(terrain),
    });
    const contours = { source: 'contours', 'source-layer': CONTOUR_LAYER };
    map.addLayer({ id: 'empty', type: 'background' });
    map.addLayer({ id: 'relief', type: 'raster', source: 'relief', paint: { 'raster-fade-duration': 0 } });
    map.addLayer({
      id: 'contours',
      type: 'line',
      ...contours,
      layout: { 'line-join': 'round' },
      paint: { 'line-width': ['case', ['get', 'major'], 1, 0.5] },
    });
    map.addLayer({
      id: 'contour-labels',
      type: 'symbol',
      ...contours,
      filter: ['get', 'major'],
      layout: {
        'symbol-placement': 'line',
        'symbol-spacing': 220,
        'text-field': ['get', 'label'],
        'text-font': [MAP_FONT],
        'text-size': 10,
        'text-max-angle': 65,
        'text-padding': 24,
      },
      paint: { 'text-halo-width': 1.2 },
    });
    this.show(look);
  }

  show(look: TerrainLook): void {
    const { map, tiles } = this;
    const { scheme, units, relief, contours } = look;
    if (scheme !== this.look.scheme) map.getSource<RasterTileSource>('relief')?.setTiles([tiles.url('relief', scheme)]);
    if (units !== this.look.units)
      map.getSource<VectorTileSource>('contours')?.setTiles([tiles.url('contours', units)]);
    this.look = look;
    const colours = APPEARANCE[scheme];
    map.setPaintProperty('empty', 'background-color', colours.empty);
    map.setLayoutProperty('relief', 'visibility', visibilityOf(relief));
    map.setPaintProperty('relief', 'raster-opacity', relief.opacity);
    for (const id of ['contours', 'contour-labels']) map.setLayoutProperty(id, 'visibility', visibilityOf(contours));
    map.setPaintProperty('contours', 'line-color', colours.contour);
    map.setPaintProperty('contours', 'line-opacity', contours.opacity * 0.8);
    map.setPaintProperty('contour-labels', 'text-color', colours.label);
    map.setPaintProperty('contour-labels', 'text-halo-color', colours.halo);
    map.setPaintProperty('contour-labels', 'text-opacity', Math.min(2 * contours.opacity, 1));
  }

  showEdits(edited: EditedGround | undefined): void {
    if (edited === this.tiles.edited) return;
    this.tiles.edited = edited;
    for (const source of ['relief', 'contours', 'elevation']) this.map.refreshTiles(source);
  }

  /** Without an exaggeration, the map is flat. */
  raise(exaggeration: number | undefined): void {
    if (exaggeration === this.map.getTerrain()?.exaggeration) return;
    this.map.setTerrain(exaggeration === undefined ? null : { source: 'elevation', exaggeration });
  }

  close(): void {
    this.tiles.close();
  }
}
