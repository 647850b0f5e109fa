import { MercatorCoordinate } from 'maplibre-gl';
import type { Extent } from '../../src-common/api/views.ts';
import { copiesOver, pointNear } from '../../src-common/date-line.ts';
import type { Point } from '../../src-common/geometry.ts';
import { metresPerUnit, type Globe } from '../../src-common/globe.ts';
import { RADIANS } from '../../src-common/sphere.ts';

/** One metre in Web Mercator's unit square, at the equator. */
export const METRE = MercatorCoordinate.fromLngLat([0, 0]).meterInMercatorCoordinateUnits();

/**
 * The model's plane, laid on MapLibre's at true scale with its middle at 0° 0°. Nothing is reprojected, so water and
 * terrain line up exactly, and local coordinates work as projected ones do. The sphere's degrees are laid out evenly:
 * at true scale from south to north, and along the middle parallel.
 */
export class Projection implements Globe {
  private readonly middle: Point;
  /** Metres on the map in one unit of x and of y. */
  readonly scale: Point;

  constructor(
    private readonly extent: Extent,
    readonly radius?: number,
  ) {
    const { west, south, east, north } = extent;
    this.middle = [(west + east) / 2, (south + north) / 2];
    this.scale = metresPerUnit(this, this.middle[1]);
  }

  fromMercator(x: number, y: number): Point {
    return [this.middle[0] + (x - 0.5) / METRE / this.scale[0], this.middle[1] - (y - 0.5) / METRE / this.scale[1]];
  }

  toLngLat(point: Point): [number, number] {
    return this.lay(this.radius ? pointNear(this.extent, point) : point);
  }

  /** A line or a closed ring, which stays in one piece across the date line. */
  pathToLngLat(points: readonly Point[]): [number, number][] {
    return (this.radius ? copiesOver(this.extent, points)[0] : points).map((point) => this.lay(point));
  }

  fromLngLat([lng, lat]: readonly number[]): Point {
    const { x, y } = MercatorCoordinate.fromLngLat([lng, lat]);
    return this.fromMercator(x, y);
  }

  /** Degrees. Away from the middle parallel the map is wider or narrower than life, which turns a heading. */
  bearingOnMap(bearing: number, [, y]: Point): number {
    const stretch = this.scale[0] / metresPerUnit(this, y)[0];
    return Math.atan2(stretch * Math.sin(RADIANS * bearing), Math.cos(RADIANS * bearing)) / RADIANS;
  }

  private lay([x, y]: Point): [number, number] {
    const [east, north] = [(x - this.middle[0]) * this.scale[0], (y - this.middle[1]) * this.scale[1]];
    return new MercatorCoordinate(0.5 + east * METRE, 0.5 - north * METRE).toLngLat().toArray();
  }
}
