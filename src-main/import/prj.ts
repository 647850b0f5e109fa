import parseWkt, { type ParsedWkt } from 'wkt-parser';
import { fileError, findSidecar, readText } from './files.ts';
import { whyNotMetres } from './ground-metres.ts';
import { METRES_IN, NO_REFERENCE, type SpatialReference } from './raster.ts';

/** ESRI's files carry no EPSG codes. A UTM system's code is its datum's base plus the zone, within these zones. */
const UTM_FAMILIES: readonly [name: RegExp, base: number, firstZone: number, lastZone: number][] = [
  [/^wgs(?:19)?84utmzone(\d+)n$/, 32600, 1, 60],
  [/^wgs(?:19)?84utmzone(\d+)s$/, 32700, 1, 60],
  [/^nad(?:19)?83utmzone(\d+)n$/, 26900, 1, 23],
  [/^nad(?:19)?832011utmzone(\d+)n$/, 6329, 1, 19],
  [/^nad(?:19)?27utmzone(\d+)n$/, 26700, 1, 22],
  [/^etrs(?:19)?89utmzone(\d+)n$/, 25800, 28, 37],
  [/^gda(?:19)?94mgazone(\d+)$/, 28300, 48, 58],
  [/^gda2020mgazone(\d+)$/, 7800, 46, 59],
];

function epsgByName(name: string): number | undefined {
  const plain = name.toLowerCase().replace(/[^a-z0-9]/g, '');
  for (const [pattern, base, firstZone, lastZone] of UTM_FAMILIES) {
    const zone = Number(pattern.exec(plain)?.[1]);
    if (zone >= firstZone && zone <= lastZone) return base + zone;
  }
  return plain === 'britishnationalgrid' ? 27700 : undefined;
}

/** The parser drops the vertical part of ESRI's and of WKT 2's compound systems. */
function verticalScaleOf(wkt: string): number | undefined {
  const vertical = /VERT(?:_?CS|CRS)\[.*?UNIT\[\s*"[^"]*"\s*,\s*([\d.]+).*/is.exec(wkt);
  if (!vertical) return undefined;
  return Number(vertical[1]) * (/"Direction"\s*,\s*-1|,\s*down\b/i.test(vertical[0]) ? -1 : 1);
}

/** Undefined if the text is not well-known text. */
export function referenceFromWkt(wkt: string): SpatialReference | undefined {
  let parsed: ParsedWkt;
  try {
    parsed = parseWkt(wkt);
  } catch {
    return undefined;
  }
  const horizontal = parsed.type === 'COMPD_CS' ? (parsed.PROJCS ?? parsed.GEOGCS ?? parsed) : parsed;
  const { name = '', title = '', projName, to_meter: unit = 1 } = horizontal;
  const isLocal = /^(LOCAL_CS|ENGCRS)/i.test(wkt);
  if (!projName && !isLocal) return undefined;
  const epsg = Number(/^EPSG:(\d+)$/.exec(title)?.[1]) || epsgByName(name);
  return {
    crs: isLocal ? {} : { ...(epsg && { epsg }), wkt },
    notMetres: whyNotMetres(projName ?? '', unit),
    verticalScale: verticalScaleOf(wkt),
  };
}

/** ArcInfo's older form: a keyword and a value on each line. */
function referenceFromKeywords(text: string): SpatialReference | undefined {
  const valueOf = (key: string): string =>
    new RegExp(`^\\s*${key}[ \\t]+(\\S+)`, 'im').exec(text)?.[1].toLowerCase() ?? '';
  const projection = valueOf('Projection');
  if (!projection) return undefined;
  // ArcInfo's FEET are US survey feet, and a number counts the units in a metre.
  const scaleOf = (unit: string): number | undefined =>
    /^met/.test(unit)
      ? 1
      : /^f(ee|oo)t/.test(unit)
        ? METRES_IN['us-ft']
        : Number(unit) > 0
          ? 1 / Number(unit)
          : undefined;
  const zone = Number(valueOf('Zone'));
  const hemisphere = zone < 0 || Number(valueOf('Yshift')) === 1e7 ? 's' : 'n';
  const epsg =
    projection === 'utm' ? epsgByName(`${valueOf('Datum')}utmzone${Math.abs(zone)}${hemisphere}`) : undefined;
  return {
    crs: epsg ? { epsg } : {},
    notMetres: whyNotMetres(projection, scaleOf(valueOf('Units')) ?? 1),
    verticalScale: scaleOf(valueOf('Zunits')),
  };
}

export async function readPrjBeside(path: string): Promise<{ reference: SpatialReference; inputs: string[] }> {
  const prj = await findSidecar(path, ['.prj']);
  if (!prj) return { reference: NO_REFERENCE, inputs: [] };
  const text = (await readText(prj, 1e6)).trim();
  const reference = text === '' ? NO_REFERENCE : (referenceFromKeywords(text) ?? referenceFromWkt(text));
  if (!reference) throw fileError(prj, 'holds no coordinate system that can be read. Export it again, or remove it.');
  return { reference, inputs: [prj] };
}
