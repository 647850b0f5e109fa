import type { Crs } from '../../src-common/crs.ts';
import type { Point } from '../../src-common/geometry.ts';
import type { Extent } from '../import/raster.ts';
import { transformBetween, WGS84 } from '../import/reproject.ts';
import { cornersOf } from './placement.ts';

const UTM = { north: 32600, south: 32700, northmost: 84, southmost: -80 };
const POLAR = { north: 5041, south: 5042 };
/** WGS 84's semi-major axis in m, and the square of its eccentricity. */
const [RADIUS, ECCENTRICITY_SQUARED] = [6378137, 0.00669438];
const STEP_DEGREES = 1e-4;

/** The UTM zone of a place; Universal Polar Stereographic beyond the zones. */
export function systemAround([longitude, latitude]: Point): Crs {
  const half = latitude < 0 ? 'south' : 'north';
  if (latitude > UTM.northmost || latitude < UTM.southmost) return { epsg: POLAR[half] };
  const zone = ((Math.floor(longitude / 6 + 30) % 60) + 60) % 60;
  return { epsg: UTM[half] + zone + 1 };
}

/** The largest relative error of a distance in that system at the corners of an extent. NaN if they are off the earth. */
export function distortionOver(extent: Extent, crs: Crs): number {
  const { forward, inverse } = transformBetween(WGS84, crs);
  const errors = cornersOf(extent).flatMap((corner) => {
    const [longitude, latitude] = inverse(corner);
    const [x, y] = forward([longitude, latitude]);
    const angle = (latitude * Math.PI) / 180;
    const w = Math.sqrt(1 - ECCENTRICITY_SQUARED * Math.sin(angle) ** 2);
    const arc = (RADIUS * STEP_DEGREES * Math.PI) / 180;
    const steps: [Point, number][] = [
      [[longitude + STEP_DEGREES, latitude], (arc * Math.cos(angle)) / w],
      [[longitude, latitude - Math.sign(latitude || 1) * STEP_DEGREES], (arc * (1 - ECCENTRICITY_SQUARED)) / w ** 3],
    ];
    // A corner that does not come back to itself is beyond the reach of the projection.
    if (!(Math.hypot(x - corner[0], y - corner[1]) < 1000)) return NaN;
    return steps.map(([point, metres]) => {
      const [otherX, otherY] = forward(point);
      return Math.abs(Math.hypot(otherX - x, otherY - y) / metres - 1);
    });
  });
  return Math.max(...errors);
}
