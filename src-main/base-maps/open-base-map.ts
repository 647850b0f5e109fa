import { InputError } from '../../src-common/input-error.ts';
import { messageOf } from '../../src-common/message-of.ts';
import { fileError, readStart } from '../import/files.ts';
import { looksLikeSqlite } from '../import/sqlite.ts';
import type { BaseMap } from './base-map.ts';
import { isPicture } from './picture-size.ts';

async function openByContent(path: string): Promise<BaseMap> {
  const start = await readStart(path, 16);
  const text = start.toString('latin1');
  if (looksLikeSqlite(start)) return (await import('./mbtiles.ts')).openMbtiles(path);
  if (text.startsWith('PMTiles')) return (await import('./pmtiles.ts')).openPmtiles(path);
  if (/^(II[*+]\0|MM\0[*+])/.test(text)) return (await import('./tiff-picture.ts')).openTiffPicture(path);
  if (isPicture(start)) return (await import('./plain-picture.ts')).openPlainPicture(path);
  throw fileError(path, 'is not a base map. Give MBTiles, PMTiles, a GeoTIFF, or a PNG or JPEG with a world file.');
}

export async function openBaseMap(path: string): Promise<BaseMap> {
  const explain = (error: unknown): never => {
    if (error instanceof InputError) throw error;
    const cause = messageOf(error);
    throw fileError(path, `is truncated or damaged (${cause}). Copy or export it again.`);
  };
  const map = await openByContent(path).catch(explain);
  const [, xc, xr, , yc, yr] = map.transform;
  if (!(Math.abs(xc * yr - xr * yc) > 0)) throw fileError(path, 'has pixels of no size. Georeference it again.');
  return { ...map, tile: (place) => map.tile(place).catch(explain) };
}
