import { isLocal } from '../../src-common/crs.ts';
import { extentOf, type RasterFile } from '../import/raster.ts';
import { scanHeights } from './heights.ts';

/** Without a stated system, degrees show as a tiny patch far from the origin, much higher than it is wide. */
export async function isLikelyInDegrees(raster: RasterFile): Promise<boolean> {
  const { west, south, east, north } = extentOf(raster);
  const pixel = Math.abs(raster.transform[1]);
  const isOnGlobe = west >= -361 && east <= 361 && south >= -91 && north <= 91;
  const isOffOrigin = Math.max(west, -east, south, -north) > 1;
  const { crs, notMetres } = raster.reference;
  if (!isLocal(crs) || notMetres || !isOnGlobe || !isOffOrigin || pixel >= 0.5) return false;
  const { lowest, highest } = await scanHeights(raster);
  // Coarse pixels are likelier to be a model in metres, so they need more evidence.
  return highest - lowest > (pixel < 0.1 ? 2 : 50) * Math.max(east - west, north - south);
}
