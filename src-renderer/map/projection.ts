import { MercatorCoordinate } from 'maplibre-gl';
import type { Extent } from '../../src-common/api/views.ts';
import type { Point } from '../../src-common/geometry.ts';

/** One metre in Web Mercator's unit square, at the equator. */
export const METRE = MercatorCoordinate.fromLngLat([0, 0]).meterInMercatorCoordinateUnits();

/**
 * The model's plane, laid on MapLibre's at true scale with its middle at 0° 0°. Nothing is reprojected, so water and
 * terrain line up exactly, and local coordinates work as projected ones do.
 */
export class Projection {
  private readonly middle: Point;

  constructor({ west, south, east, north }: Extent) {
    this.middle = [(west + east) / 2, (south + north) / 2];
  }

  fromMercator(x: number, y: number): Point {
    return [this.middle[0] + (x - 0.5) / METRE, this.middle[1] - (y - 0.5) / METRE];
  }

  toLngLat([x, y]: Point): [number, number] {
    const [east, north] = [x - this.middle[0], y - this.middle[1]];
    return new MercatorCoordinate(0.5 + east * METRE, 0.5 - north * METRE).toLngLat().toArray();
  }

  fromLngLat([lng, lat]: readonly number[]): Point {
    const { x, y } = MercatorCoordinate.fromLngLat([lng, lat]);
    return this.fromMercator(x, y);
  }
}
