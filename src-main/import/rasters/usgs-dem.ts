import { fileError, readBytes } from '../files.ts';
import { readPrjBeside } from '../prj.ts';
import { METRES_IN, type GeoTransform, type RasterFile, type SpatialReference } from '../raster.ts';
import { heldWhole } from '../raster-windows.ts';
import { referenceFromEpsg } from '../reproject.ts';
import { parseGridNumber } from '../scan-numbers.ts';
import { fromPixelCentre } from '../world-file.ts';
import { REWRITE, truncated } from './binary.ts';
import { localReference, unknownSystem } from './write-wkt.ts';

/** Where the fields of the first record start, from the USGS's Standards for Digital Elevation Models, part 2. */
const AT = {
  system: 156,
  zone: 162,
  unit: 528,
  heightUnit: 534,
  corners: 546,
  spacing: 816,
  profiles: 858,
  datum: 890,
};
const [SHORT_HEADER, INTEGER, SINGLE, DOUBLE] = [864, 6, 12, 24];
const [GEOGRAPHIC, UTM, FEET, ARC_SECONDS, VOID] = [0, 1, 1, 3, -32767];
/** The EPSG code of each datum in degrees, and that of its UTM zones less the zone. */
const DATUMS: Record<number, [number, number]> = {
  1: [4267, 26700],
  2: [4322, 32200],
  3: [4326, 32600],
  4: [4269, 26900],
};
const LARGEST_BYTES = 500e6;
const MOST_CELLS = 2 ** 27;

export async function openUsgsDem(path: string, start: Buffer): Promise<RasterFile> {
  const damaged = (cause: string): Error =>
    fileError(path, `is a damaged USGS DEM: ${cause}. Copy it again. If GDAL opens it: ${REWRITE}`);
  const numberAt = (text: string, at: number, width: number): number => {
    const value = parseGridNumber(text.slice(at, at + width).trim()) ?? NaN;
    if (Number.isFinite(value)) return value;
    throw at + width > text.length ? truncated(path) : damaged(`there is no number at byte ${at}`);
  };
  const head = start.toString('latin1');
  const [system, unit, heightUnit, columns] = [AT.system, AT.unit, AT.heightUnit, AT.profiles].map((at) =>
    numberAt(head, at, INTEGER),
  );
  const [dx, dy, dz] = [0, 1, 2].map((index) => numberAt(head, AT.spacing + index * SINGLE, SINGLE));
  const cornerYs = [1, 3, 5, 7].map((index) => numberAt(head, AT.corners + index * DOUBLE, DOUBLE));
  const found = /\s[01] +[01] +\d+ +1(?=[ -]+\d*\.\d)/.exec(head.slice(SHORT_HEADER));
  if (!found) throw damaged('it has no profiles');
  const firstProfile = SHORT_HEADER + found.index;
  const west = numberAt(head, firstProfile + found[0].length, DOUBLE);
  const [south, north] = [Math.min(...cornerYs), Math.max(...cornerYs)].map((y, isNorth) =>
    system === GEOGRAPHIC ? y : dy * (isNorth ? Math.ceil(y / dy) : Math.floor(y / dy)),
  );
  const rows = Math.round((north - south) / dy) + 1;
  if (!(dx > 0 && dy > 0 && dz > 0 && columns > 0 && columns * rows <= MOST_CELLS))
    throw damaged('its size is impossible');
  if (system === GEOGRAPHIC && unit !== ARC_SECONDS) throw damaged('its angles are not in seconds');

  async function read(): Promise<Float64Array> {
    const text = (await readBytes(path, LARGEST_BYTES)).toString('latin1');
    const values = new Float64Array(columns * rows).fill(NaN);
    // Fields may touch, and records are padded with blanks or line ends. A field has at most six characters.
    const integer = /[\s\0]*(-\d{1,5}|\d{1,6})/y;
    integer.lastIndex = firstProfile;
    const next = (): number => {
      const at = integer.lastIndex;
      const match = integer.exec(text);
      if (match) return Number(match[1]);
      throw text.slice(at).trim() ? damaged(`there is no number at byte ${at}`) : truncated(path);
    };
    for (let column = 0; column < columns; column++) {
      const [, , count] = [next(), next(), next(), next()];
      const [x, y, base] = [0, 1, 2].map((index) => numberAt(text, integer.lastIndex + index * DOUBLE, DOUBLE));
      integer.lastIndex += 5 * DOUBLE;
      const bottom = Math.round((north - y) / dy);
      if (Math.round((x - west) / dx) !== column || bottom >= rows || count > bottom + 1) {
        throw damaged(`profile ${column + 1} is out of place`);
      }
      for (let up = 0; up < count; up++) {
        const value = next();
        if (value !== VOID) values[(bottom - up) * columns + column] = value * dz + base;
      }
    }
    return values;
  }

  const warnings: string[] = [];
  const inputs = [path];
  const stated = firstProfile > AT.datum + 2 ? DATUMS[Number(head.slice(AT.datum, AT.datum + 2))] : undefined;
  const [degrees, zones] = stated ?? DATUMS[1];
  if (!stated) warnings.push(`${path} names no datum, so it was taken to be NAD27, as in the USGS's older files.`);
  let reference: SpatialReference | undefined;
  if (system === GEOGRAPHIC) reference = referenceFromEpsg(degrees);
  else if (system === UTM && unit !== FEET) {
    const zone = numberAt(head, AT.zone, INTEGER);
    if (zone >= 1 && zone <= (zones > 30000 ? 60 : 22)) reference = referenceFromEpsg(zones + zone);
  }
  if (!reference) {
    const beside = await readPrjBeside(path);
    inputs.push(...beside.inputs);
    reference = beside.inputs.length ? beside.reference : localReference(unit === FEET ? METRES_IN['us-ft'] : 1);
    if (!beside.inputs.length) warnings.push(unknownSystem(path, `system ${system}`));
  }
  const perUnit = system === GEOGRAPHIC ? 3600 : 1;
  const centre: GeoTransform = [west / perUnit, dx / perUnit, 0, north / perUnit, 0, -dy / perUnit];
  return {
    path,
    inputs,
    columns,
    rows,
    transform: fromPixelCentre(centre),
    reference: { ...reference, verticalScale: heightUnit === FEET ? METRES_IN.ft : 1 },
    warnings,
    ...heldWhole({ columns, rows }, 2 * INTEGER * columns * rows, read),
  };
}
