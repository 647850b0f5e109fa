import { describeCrs, isLocal, SPHERE } from '../../src-common/crs.ts';
import { turnsOnto } from '../../src-common/date-line.ts';
import { distance, type Point } from '../../src-common/geometry.ts';
import { longitudeNear } from '../../src-common/globe.ts';
import { fileError } from '../import/files.ts';
import { projectionOf } from '../import/projection.ts';
import { rasterOver } from '../import/raster-over.ts';
import { extentOf, pixelSizeOf, type Extent, type RasterFile } from '../import/raster.ts';
import type { Transform } from '../import/reproject.ts';
import {
  boundsOf,
  isRotated,
  middleOf,
  outlineOf,
  pixelFinder,
  pixelSideIn,
  transformOf,
  type Placement,
} from './placement.ts';

/** Degrees, about a centimetre. Two spellings of one system place a point closer than this. */
const SAME_PLACE = 1e-7;
/** Degrees: more than any datum is shifted. */
const DATUM_MARGIN = 0.02;
/** In these projections x grows evenly with longitude, so it can be carried on past their seam. */
const CYLINDRICAL = /^(web)?merc|pseudo.mercator|^eqc$|^cea$|equirectangular|cylindrical|plate.carr/i;

const CURE = 'Convert it first: gdalwarp -t_srs EPSG:4326 INPUT terrain.tif';

function overlapOf(one: Extent, other: Extent): Extent {
  const [west, south] = [Math.max(one.west, other.west), Math.max(one.south, other.south)];
  return { west, south, east: Math.min(one.east, other.east), north: Math.min(one.north, other.north) };
}

/** Whether its rows are parallels, and its coordinates degrees. One that names no system is taken to be so. */
export function isInDegrees(raster: RasterFile): boolean {
  const { crs, notMetres } = raster.reference;
  if (isRotated(raster)) return false;
  if (isLocal(crs)) return !notMetres;
  const projection = projectionOf(crs);
  return projection?.method === 'longlat' && projection.unit === 1;
}

/** To degrees that run on without a jump across the raster, and lie near a meridian. */
function transformNear(raster: RasterFile, near?: number): Transform {
  const { forward, inverse, caveat } = transformOf(raster, SPHERE);
  const [x, y] = middleOf(raster);
  const [own, latitude] = forward([x, y]);
  const middle = longitudeNear(own, near ?? own);
  const toDegrees = (point: Point): Point => {
    const [east, north] = forward(point);
    return [longitudeNear(east, middle), north];
  };
  if (!CYLINDRICAL.test(projectionOf(raster.reference.crs)?.method ?? ''))
    return { forward: toDegrees, inverse, caveat };
  const step = inverse([1, latitude])[0] - inverse([0.5, latitude])[0];
  return {
    forward: (point) => [middle + (point[0] - x) / (2 * step), forward([x, point[1]])[1]],
    inverse: ([east, north]) => [x + 2 * step * (east - middle), inverse([own, north])[1]],
    caveat,
  };
}

/** In the file's own longitudes, if it has any. */
export function extentInDegrees(raster: RasterFile): Extent {
  const extent = isInDegrees(raster)
    ? extentOf(raster)
    : boundsOf(outlineOf(raster).map(transformNear(raster).forward));
  const { west, south, east, north } = extent;
  // A raster of nodes reaches half a pixel past the poles.
  const spare = isInDegrees(raster) ? Math.min(pixelSizeOf(raster), 10) : 0;
  if (Math.max(-south, north) <= 90 + spare && Math.max(-west, east) <= 540 && east - west <= 360 + 2 * spare + 1e-6)
    return extent;
  const { crs } = raster.reference;
  throw fileError(
    raster.path,
    isLocal(crs)
      ? 'names no coordinate system, and its coordinates are not degrees. Give it a .prj, or do not use the sphere.'
      : `has parts with no place on earth. Check that its coordinates are really in ${describeCrs(crs)}. ${CURE}`,
  );
}

function needsNoWarp(raster: RasterFile): boolean {
  const { forward } = transformOf(raster, SPHERE);
  const [x, y] = middleOf(raster);
  const [east, north] = forward([x, y]);
  return distance([longitudeNear(east, x), north], [x, y]) < SAME_PLACE;
}

function warped(raster: RasterFile, window: Extent): Placement | undefined {
  const transform = transformNear(raster, (window.west + window.east) / 2);
  const whole = boundsOf(outlineOf(raster).map(transform.forward));
  const extent = overlapOf(whole, window);
  const method = projectionOf(raster.reference.crs)?.method;
  if (method !== 'longlat' && turnsOnto(window, { west: whole.west + 1e-6, east: whole.east - 1e-6 }).length > 1) {
    throw fileError(raster.path, `is cut in two by its projection where the grid lies. ${CURE}`);
  }
  if (!(extent.east > extent.west && extent.north > extent.south)) return undefined;
  const pixelSize = Number((60 * pixelSideIn(raster, transform)).toPrecision(2)) / 60;
  return { raster, extent, pixelSize, toPixel: pixelFinder(raster, transform), caveat: transform.caveat };
}

/** The part of a raster that lies in a window of the sphere. Undefined if there is none. */
export function placeOnSphere(raster: RasterFile, window: Extent): Placement | undefined {
  if (!isInDegrees(raster)) return warped(raster, window);
  if (needsNoWarp(raster)) {
    const part = rasterOver(raster, window);
    return part && { raster: part, extent: overlapOf(extentOf(part), window), pixelSize: pixelSizeOf(part) };
  }
  const { west, south, east, north } = window;
  const margin = DATUM_MARGIN + pixelSizeOf(raster);
  // Longitudes may count from Paris or another meridian.
  const shift = longitudeNear(transformOf(raster, SPHERE).inverse([west, south])[0], west) - west;
  const [left, right] = [west + shift - margin, east + shift + margin];
  const part = rasterOver(raster, { west: left, south: south - margin, east: right, north: north + margin });
  return part && warped(part, window);
}
