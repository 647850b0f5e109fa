import { referenceFromWkt } from '../prj.ts';
import type { SpatialReference } from '../raster.ts';
import { referenceFromEpsg } from '../reproject.ts';
import type { ErdasNode } from './erdas-nodes.ts';
import { inverseFlatteningOf, referenceFromParameters, type Datum } from './write-wkt.ts';

const [GEOGRAPHIC, UTM] = [0, 1];
const DEGREES = 180 / Math.PI;
const SEVEN_PARAMETERS = 0;
/** Erdas's name of a datum: its name in well-known text, its EPSG code in degrees, and that of UTM north less the zone. */
const DATUMS: Record<string, [name: string, degrees: number, zones: number, lastZone: number]> = {
  'WGS 84': ['WGS_1984', 4326, 32600, 60],
  NAD83: ['North_American_Datum_1983', 4269, 26900, 23],
  NAD27: ['North_American_Datum_1927', 4267, 26700, 22],
};
const CONIC = { standard_parallel_1: 2, standard_parallel_2: 3, central_meridian: 4, latitude_of_origin: 5 };
/** By Erdas's number of a projection: its method, and where its angles and scale stand among the parameters. */
const METHODS: Record<number, [string, Record<string, number>]> = {
  3: [
    'Albers_Conic_Equal_Area',
    { standard_parallel_1: 2, standard_parallel_2: 3, longitude_of_center: 4, latitude_of_center: 5 },
  ],
  4: ['Lambert_Conformal_Conic_2SP', CONIC],
  9: ['Transverse_Mercator', { scale_factor: 2, central_meridian: 4, latitude_of_origin: 5 }],
  11: ['Lambert_Azimuthal_Equal_Area', { longitude_of_center: 4, latitude_of_center: 5 }],
};

async function shiftOf(projection: ErdasNode): Promise<Pick<Datum, 'name' | 'toWgs84'>> {
  const fields = await (await projection.children()).find(({ type }) => type === 'Eprj_Datum')?.fields();
  if (!fields) return { name: 'unknown' };
  const [name, kind, terms] = [fields.text(), fields.short(), fields.doubles()];
  if (kind !== SEVEN_PARAMETERS || terms.length !== 7 || terms.every((term) => term === 0)) return { name };
  // Erdas turns the frame, in radians; well-known text turns the position, in seconds.
  const toWgs84 = terms.map((term, index) => (index < 3 ? term : index < 6 ? -term * DEGREES * 3600 : term * 1e6));
  return { name, toWgs84 };
}

/** From the nodes under a layer. Undefined if they hold no system that can be read. */
export async function erdasReference(
  nodes: ErdasNode[],
  name: string,
  metresPerUnit: number,
): Promise<SpatialReference | undefined> {
  const esri = await nodes.find(({ name }) => name === 'ProjectionX')?.fields();
  const wkt = /(PROJCS|GEOGCS)\[[^\0]*\]/.exec(esri?.bytes.toString('latin1') ?? '')?.[0];
  const fromText = wkt && referenceFromWkt(wkt);
  if (fromText) return fromText;

  const projection = nodes.find(({ type }) => type === 'Eprj_ProParameters');
  if (!projection) return undefined;
  const fields = await projection.fields();
  const [isExternal, number] = [fields.short(), fields.long()];
  const [, , zone, terms] = [fields.text(), fields.text(), fields.long(), fields.doubles()];
  if (isExternal || fields.pointer() === 0) return undefined;
  const [, major, minor] = [fields.text(), fields.double(), fields.double()];
  const shift = await shiftOf(projection);
  const known = Object.hasOwn(DATUMS, shift.name) ? DATUMS[shift.name] : undefined;
  const datum = {
    ...(known ? { name: known[0] } : shift),
    semiMajorAxis: major,
    inverseFlattening: inverseFlatteningOf(major, minor),
  };
  if (number === GEOGRAPHIC) return known ? referenceFromEpsg(known[1]) : referenceFromParameters(datum);
  const project = (
    method: string,
    angles: Record<string, number>,
    east: number,
    north: number,
  ): SpatialReference | undefined => {
    const parameters = { ...angles, false_easting: east / metresPerUnit, false_northing: north / metresPerUnit };
    return referenceFromParameters(datum, { name, method, parameters, metresPerUnit });
  };
  if (number === UTM) {
    const isSouth = terms[3] < 0;
    if (known && !isSouth && metresPerUnit === 1 && zone >= 1 && zone <= known[3])
      return referenceFromEpsg(known[2] + zone);
    const angles = { latitude_of_origin: 0, central_meridian: 6 * zone - 183, scale_factor: 0.9996 };
    return project('Transverse_Mercator', angles, 500_000, isSouth ? 1e7 : 0);
  }
  if (!METHODS[number]) return undefined;
  const [method, places] = METHODS[number];
  const angles = Object.entries(places).map(([key, at]) => [key, terms[at] * (key === 'scale_factor' ? 1 : DEGREES)]);
  return project(method, Object.fromEntries(angles), terms[6], terms[7]);
}
