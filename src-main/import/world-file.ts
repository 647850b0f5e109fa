import { extname } from 'node:path';
import { fileError, findSidecar, readText } from './files.ts';
import type { GeoTransform } from './raster.ts';
import { parseGridNumber } from './scan-numbers.ts';

/** Moves a transform that is anchored at the first pixel's centre to that pixel's corner. */
export function fromPixelCentre([x, xc, xr, y, yc, yr]: GeoTransform): GeoTransform {
  return [x - (xc + xr) / 2, xc, xr, y - (yc + yr) / 2, yc, yr];
}

export function findWorldFile(raster: string): Promise<string | undefined> {
  const ending = extname(raster);
  const short = /^\.(bil|png|jpe?g|webp)$/i.test(ending) ? `.${ending[1]}${ending.at(-1)}w` : '.tfw';
  return findSidecar(raster, [short, `${ending}w`, '.wld']);
}

export async function readWorldFileBeside(
  raster: string,
): Promise<{ path: string; transform: GeoTransform } | undefined> {
  const path = await findWorldFile(raster);
  if (!path) return undefined;
  const words = (await readText(path, 1e6)).trim().split(/\s+/);
  const numbers = words.map((word) => parseGridNumber(word) ?? NaN);
  if (numbers.length !== 6 || !numbers.every(Number.isFinite)) {
    throw fileError(path, 'a world file must hold six numbers, one on each line. Export it again.');
  }
  const [xc, yc, xr, yr, x, y] = numbers;
  return { path, transform: fromPixelCentre([x, xc, xr, y, yc, yr]) };
}
