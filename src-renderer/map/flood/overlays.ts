import type { GeoJSONSource } from 'maplibre-gl';
import type { Water } from '../../derived/lay-frame.ts';
import { metresPerPixel, viewExtent } from '../camera.ts';
import { visibilityOf, type LayerSetting } from '../layer-settings.ts';
import type { ReadyMap } from '../use-map.ts';
import { arrowImage, flowArrows } from './arrows.ts';
import { LEVEL_COLOURS, tileOutline } from './mesh-levels.ts';

const ARROW_SPACING_PIXELS = 22;

/** Flow arrows and the mesh's tiles, over the flood. */
export class Overlays {
  private readonly drawn: Record<'arrows' | 'mesh', Water | undefined> = { arrows: undefined, mesh: undefined };

  constructor(private readonly ready: ReadyMap) {
    const { map } = ready;
    for (const id of ['mesh', 'arrows'])
      map.addSource(id, { type: 'geojson', data: { type: 'FeatureCollection', features: [] }, maxzoom: 24 });
    map.addImage('flow-arrow', arrowImage(), { pixelRatio: 2 });
    map.addLayer({ id: 'mesh', type: 'line', source: 'mesh', paint: { 'line-color': ['get', 'colour'] } });
    map.addLayer({
      id: 'arrows',
      type: 'symbol',
      source: 'arrows',
      layout: {
        'icon-image': 'flow-arrow',
        'icon-rotate': ['get', 'bearing'],
        'icon-size': ['interpolate', ['linear'], ['get', 'speed'], 0, 0.4, 1, 0.6, 4, 0.8, 12, 1.05],
        'icon-rotation-alignment': 'map',
        'icon-allow-overlap': true,
        'icon-ignore-placement': true,
      },
    });
    map.on('moveend', () => this.drawn.arrows && this.drawArrows());
  }

  style(arrows: LayerSetting, mesh: LayerSetting): void {
    const { map } = this.ready;
    map.setLayoutProperty('arrows', 'visibility', visibilityOf(arrows));
    map.setPaintProperty('arrows', 'icon-opacity', arrows.opacity);
    map.setLayoutProperty('mesh', 'visibility', visibilityOf(mesh));
    map.setPaintProperty('mesh', 'line-opacity', mesh.opacity);
  }

  show(arrows: Water | undefined, mesh: Water | undefined): void {
    const before = { ...this.drawn };
    Object.assign(this.drawn, { arrows, mesh });
    if (arrows !== before.arrows) this.drawArrows();
    if (mesh !== before.mesh) this.drawMesh();
  }

  private drawArrows(): void {
    const { map, projection } = this.ready;
    const spacing = (ARROW_SPACING_PIXELS * metresPerPixel(map.getZoom())) / projection.scale[0];
    const arrows = this.drawn.arrows ? flowArrows(this.drawn.arrows, viewExtent(this.ready), spacing) : [];
    this.fill(
      'arrows',
      arrows.map(({ at, bearing, speed }) => ({
        type: 'Feature',
        properties: { speed, bearing: projection.bearingOnMap(bearing, at) },
        geometry: { type: 'Point', coordinates: projection.toLngLat(at) },
      })),
    );
  }

  private drawMesh(): void {
    const water = this.drawn.mesh;
    this.fill(
      'mesh',
      water?.tiles.map((tile) => ({
        type: 'Feature',
        properties: { colour: LEVEL_COLOURS[tile.coarsening] },
        geometry: {
          type: 'LineString',
          coordinates: tileOutline(tile, water.depth.grid).map((corner) => this.ready.projection.toLngLat(corner)),
        },
      })) ?? [],
    );
  }

  private fill(source: string, features: GeoJSON.Feature[]): void {
    void this.ready.map.getSource<GeoJSONSource>(source)?.setData({ type: 'FeatureCollection', features });
  }
}
