// The three ways in which files name a system: by code, as well-known text, and as a PROJ string.
import parseWkt, { type ParsedWkt } from 'wkt-parser';
import { geographicCodeIn } from './datums.ts';
import { lookUpEpsg, WEB_MERCATOR } from './epsg.ts';
import { unitsAcross } from './ground-metres.ts';
import { projectionOf } from './projection.ts';
import type { SpatialReference } from './raster.ts';

/** ESRI's files carry no EPSG codes. A UTM system's code is its datum's base plus the zone, within these zones. */
const UTM_FAMILIES: readonly [name: RegExp, base: number, firstZone: number, lastZone: number][] = [
  [/^wgs(?:19)?84utmzone(\d+)n$/, 32600, 1, 60],
  [/^wgs(?:19)?84utmzone(\d+)s$/, 32700, 1, 60],
  [/^nad(?:19)?83utmzone(\d+)n$/, 26900, 1, 23],
  [/^nad(?:19)?832011utmzone(\d+)n$/, 6329, 1, 19],
  [/^nad(?:19)?27utmzone(\d+)n$/, 26700, 1, 22],
  [/^etrs(?:19)?89utmzone(\d+)n$/, 25800, 28, 37],
  [/^gda(?:19)?94(?:mga|utm)zone(\d+)s?$/, 28300, 48, 58],
  [/^gda2020(?:mga|utm)zone(\d+)s?$/, 7800, 46, 59],
];

export function epsgByName(name: string): number | undefined {
  const plain = name.toLowerCase().replace(/[^a-z0-9]/g, '');
  for (const [pattern, base, firstZone, lastZone] of UTM_FAMILIES) {
    const zone = Number(pattern.exec(plain)?.[1]);
    if (zone >= firstZone && zone <= lastZone) return base + zone;
  }
  if (/^wgs(19)?84(web|pseudo)mercator/.test(plain)) return WEB_MERCATOR;
  return plain === 'britishnationalgrid' ? 27700 : undefined;
}

/** The parser drops the vertical part of ESRI's and of WKT 2's compound systems. */
function verticalScaleOf(wkt: string): number | undefined {
  const vertical = /VERT(?:_?CS|CRS)\[.*?UNIT\[\s*"[^"]*"\s*,\s*([\d.]+).*/is.exec(wkt);
  if (!vertical) return undefined;
  return Number(vertical[1]) * (/"Direction"\s*,\s*-1|,\s*down\b/i.test(vertical[0]) ? -1 : 1);
}

/** Undefined if the code is not that of a projected, geographic or compound system. */
export function referenceFromEpsg(epsg: number): SpatialReference | undefined {
  const entry = lookUpEpsg(epsg);
  if (!entry) return undefined;
  // A method that proj4 lacks still serves where nothing has to be converted.
  const { method, unit } = projectionOf({ epsg }) ?? {
    method: /\+proj=(\w+)/.exec(entry.proj4)?.[1] ?? '',
    unit: Number(/\+to_meter=(\S+)/.exec(entry.proj4)?.[1] ?? (/\+units=\S*ft/.test(entry.proj4) ? 0.3048 : 1)),
  };
  return { crs: { epsg }, ...unitsAcross(method, unit), verticalScale: verticalScaleOf(entry.wkt ?? '') };
}

/** Undefined if the text is not well-known text. */
export function referenceFromWkt(text: string): SpatialReference | undefined {
  const wkt = text.trim();
  let parsed: ParsedWkt;
  try {
    parsed = parseWkt(wkt);
  } catch {
    return undefined;
  }
  const horizontal = parsed.type === 'COMPD_CS' ? (parsed.PROJCS ?? parsed.GEOGCS ?? parsed) : parsed;
  const { name = '', title = '', projName, to_meter: unit = 1 } = horizontal;
  const verticalScale = verticalScaleOf(wkt);
  if (/^(LOCAL_CS|ENGCRS)/i.test(wkt)) return { crs: {}, ...unitsAcross('', unit), verticalScale };
  if (!projName) return undefined;
  const projection = projectionOf({ wkt });
  const across = unitsAcross(projection?.method ?? projName, projection?.unit ?? unit);
  const isPlainGeographic = projName === 'longlat' && /PRIMEM\[\s*"Greenwich"/i.test(wkt) && projection?.unit === 1;
  const code =
    Number(/^EPSG:(\d+)$/.exec(title)?.[1]) || (isPlainGeographic ? geographicCodeIn(wkt) : epsgByName(name));
  // People change the unit of a system and leave its name and code.
  const listed = code === undefined ? undefined : referenceFromEpsg(code);
  const isAltered = listed && Math.abs((listed.metresPerUnit ?? 1) / (across.metresPerUnit ?? 1) - 1) > 1e-7;
  return { crs: { ...(code && !isAltered && { epsg: code }), wkt }, ...across, verticalScale };
}

/** From a PROJ string, such as "+proj=utm +zone=11 +datum=WGS84". Undefined if it cannot be used. */
export function referenceFromProj(text: string, name?: string): SpatialReference | undefined {
  const code = /\+init=epsg:(\d+)/i.exec(text)?.[1];
  if (code) return referenceFromEpsg(Number(code));
  const extension = `EXTENSION["PROJ4","${text.replaceAll('"', '').trim()}"]`;
  const projection = projectionOf({ wkt: extension });
  if (!projection) return undefined;
  // GDAL's way of carrying a PROJ string in well-known text, which is what GeoTIFF and .prj files can hold.
  const { method, unit } = projection;
  const wkt =
    `PROJCS["${name ?? `a user-defined system (${method})`}",GEOGCS["unknown",DATUM["unknown",` +
    'SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],' +
    `PROJECTION["custom_proj4"],UNIT["${unit === 1 ? 'metre' : 'unknown'}",${unit}],${extension}]`;
  return { crs: { wkt }, ...unitsAcross(method, unit) };
}
