import { addProtocol, removeProtocol } from 'maplibre-gl';
import type { EditedGround, Extent, TerrainView } from '../../../src-common/api/views.ts';
import type { UnitSystem } from '../../../src-common/units.ts';
import { Kept } from '../../derived/kept.ts';
import { call } from '../../host/call.ts';
import type { Scheme } from '../appearance.ts';
import { tileExtent } from '../camera.ts';
import type { Projection } from '../projection.ts';
import { contourInterval, encodeContours, traceContours } from './contours.ts';
import { withEdits } from './edited-ground.ts';
import { encodeElevation } from './elevation.ts';
import { MARGIN, SIDE, STRIDE, type HeightTile } from './height-tile.ts';
import { shadeRelief } from './relief.ts';

/** 27 MB of heights. */
const KEPT_TILES = 96;

let made = 0;

/** Serves MapLibre the tiles of relief, contours and elevation, all made here from the terrain's heights. */
export class TerrainTiles {
  private readonly protocol = `terrain-${made++}`;
  private readonly heights = new Kept(KEPT_TILES, (place: string) => this.fetch(place.split(',').map(Number)));
  /** Laid on each tile as it is drawn. */
  edited?: EditedGround;

  constructor(
    private readonly terrain: TerrainView,
    private readonly projection: Projection,
  ) {
    addProtocol(this.protocol, async ({ url }, { signal }) => {
      const [kind, option, ...place] = url.split('/').slice(2);
      const { heights, pixel, extent } = await this.heights.get(place.join());
      signal.throwIfAborted();
      const tile = { heights: this.edited ? withEdits(heights, extent, this.edited) : heights, pixel };
      return { data: await this.draw(tile, kind, option) };
    });
  }

  url(...[kind, option]: ['relief', Scheme] | ['contours', UnitSystem] | ['elevation', 'metres']): string {
    return `${this.protocol}://${kind}/${option}/{z}/{x}/{y}`;
  }

  close(): void {
    removeProtocol(this.protocol);
  }

  private async draw(tile: HeightTile, kind: string, option: string): Promise<ArrayBuffer | ImageBitmap> {
    if (kind === 'contours') {
      const units = option as UnitSystem;
      return encodeContours(traceContours(tile, contourInterval(this.terrain, tile.pixel, units), units));
    }
    const pixels =
      kind === 'relief' ? shadeRelief(tile, this.terrain, option as Scheme) : encodeElevation(tile, this.terrain);
    return createImageBitmap(new ImageData(pixels, SIDE), { colorSpaceConversion: 'none' });
  }

  private async fetch([z, x, y]: number[]): Promise<HeightTile & { extent: Extent }> {
    const { west, south, east, north } = tileExtent({ z, x, y }, this.projection);
    const pixel = ((east - west) * this.projection.scale[0]) / SIDE;
    const [across, up] = this.projection.scale.map((metres) => (MARGIN * pixel) / metres);
    const extent = { west: west - across, south: south - up, east: east + across, north: north + up };
    const heights = await call('terrain.window', { key: this.terrain.key, extent, columns: STRIDE, rows: STRIDE });
    return { heights, pixel, extent };
  }
}
