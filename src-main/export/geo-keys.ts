// Coordinate systems as the keys of OGC GeoTIFF 1.1.
import { isSphere, type Crs, type GeoKeyValue } from '../../src-common/crs.ts';
import { GEOGRAPHIC, KEY, PROJECTED, USER_DEFINED } from '../import/geo-key-ids.ts';
import type { TiffValue } from './tiff-file.ts';

const TAG = { directory: 34735, doubles: 34736, text: 34737 };
const PIXEL_IS_AREA = 1;

function keysOf({ epsg, geoKeys, wkt }: Crs): Record<number, GeoKeyValue> | undefined {
  if (isSphere({ epsg })) return { [KEY.modelType]: GEOGRAPHIC, [KEY.geographicCrs]: epsg! };
  if (epsg !== undefined) return { [KEY.modelType]: PROJECTED, [KEY.projectedCrs]: epsg };
  if (geoKeys) return geoKeys;
  // The standard has no key for well-known text. This is how ArcGIS stores it, and GDAL reads it.
  if (wkt) return { [KEY.modelType]: USER_DEFINED, [KEY.projectedCitation]: `ESRI PE String = ${wkt}` };
  return undefined;
}

/** The TIFF tags that name a coordinate system; none for a local one. */
export function geoKeyTags(crs: Crs): Record<number, TiffValue> {
  const keys = keysOf(crs);
  if (!keys) return {};
  // Integer keys come out in rising order, as the directory requires.
  const entries = Object.entries<GeoKeyValue>({ ...keys, [KEY.rasterType]: PIXEL_IS_AREA });
  const directory = [1, 1, 0, entries.length];
  const doubles: number[] = [];
  let text = '';
  for (const [key, value] of entries) {
    directory.push(Number(key));
    if (typeof value === 'number') {
      directory.push(0, 1, value);
    } else if (typeof value === 'string') {
      directory.push(TAG.text, Buffer.byteLength(value) + 1, Buffer.byteLength(text));
      text += `${value}|`;
    } else {
      directory.push(TAG.doubles, value.length, doubles.length);
      doubles.push(...value);
    }
  }
  return {
    [TAG.directory]: { short: directory },
    ...(doubles.length > 0 && { [TAG.doubles]: { double: doubles } }),
    ...(text !== '' && { [TAG.text]: { ascii: text } }),
  };
}
