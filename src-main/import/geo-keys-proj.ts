// A system that GeoTIFF keys spell out, as a PROJ string.
import { toProj4 } from './coordinate-libraries.ts';
import { lookUpEpsg } from './epsg.ts';
import { codeOf, GEOGRAPHIC, KEY, linearUnitOf, type GeoKeys } from './geo-key-ids.ts';

const METHODS: Record<number, string | undefined> = {
  1: 'tmerc',
  3: 'omerc +no_uoff',
  7: 'merc',
  8: 'lcc',
  9: 'lcc',
  10: 'laea',
  11: 'aea',
  12: 'aeqd',
  13: 'eqdc',
  14: 'stere',
  15: 'stere',
  16: 'sterea',
  17: 'eqc',
  18: 'cass',
  22: 'poly',
  24: 'sinu',
  26: 'nzmg',
  27: 'tmerc +axis=wsu',
  9815: 'omerc',
};
const [LAMBERT_ONE_PARALLEL, POLAR_STEREOGRAPHIC] = [9, 15];
const TO_WGS84 = 2062;

/** The keys that may hold each parameter: writers differ over natural origin, false origin and centre. */
const PARAMETERS = {
  lat_0: [3085, 3081, 3089],
  lon_0: [3095, 3084, 3080, 3088],
  lat_1: [3078],
  lat_2: [3079],
  k_0: [3092, 3093],
  alpha: [3094],
  gamma: [3096],
  x_0: [3086, 3082, 3090],
  y_0: [3087, 3083, 3091],
};

/** The ellipsoid and prime meridian, and any projection that is given by its code. */
function tabulatedPart(keys: GeoKeys): string | undefined {
  const double = (id: number): number | undefined => Number(keys[id]) || undefined;
  const { proj4, errors } = toProj4({
    GTModelTypeGeoKey: GEOGRAPHIC,
    GeographicTypeGeoKey: codeOf(keys, KEY.geographicCrs),
    GeogGeodeticDatumGeoKey: codeOf(keys, KEY.datum),
    GeogPrimeMeridianGeoKey: codeOf(keys, 2051),
    GeogEllipsoidGeoKey: codeOf(keys, 2056),
    GeogSemiMajorAxisGeoKey: double(2057),
    GeogSemiMinorAxisGeoKey: double(2058),
    GeogInvFlatteningGeoKey: double(2059),
    GeogPrimeMeridianLongGeoKey: double(2061),
    ProjectionGeoKey: codeOf(keys, KEY.projection),
  });
  return errors.conversionNotSupported ? undefined : proj4.replace(/\+(axis|to_meter|units)=\S+/g, '');
}

function spelledProjection(keys: GeoKeys, method: number, unit: number): string | undefined {
  const name = METHODS[method];
  if (!name) return undefined;
  const values: Record<string, number | undefined> = {};
  for (const [parameter, ids] of Object.entries(PARAMETERS)) {
    const given = ids.filter((id) => id in keys).map((id) => Number(keys[id]));
    const value = given.find(Boolean) ?? given.at(0);
    values[parameter] = value !== undefined && /^[xy]/.test(parameter) ? value * unit : value;
  }
  const { lat_0: origin = 0, lat_1: parallel, lon_0: meridian } = values;
  if (method === LAMBERT_ONE_PARALLEL) Object.assign(values, { lat_1: origin, lat_2: undefined });
  if (method === POLAR_STEREOGRAPHIC && Math.abs(origin) !== 90) {
    Object.assign(values, { lat_ts: origin, lat_0: 90 * Math.sign(origin) });
  }
  if (name === 'merc' || name === 'eqc') values.lat_ts = parallel;
  if (name.startsWith('omerc')) values.lonc = meridian;
  const terms = Object.entries(values).flatMap(([key, value]) => (value === undefined ? [] : `+${key}=${value}`));
  return [`+proj=${name}`, ...terms].join(' ');
}

/** Undefined if the projection is not one that is known. */
export function projFromGeoKeys(keys: GeoKeys): string | undefined {
  const unit = linearUnitOf(keys);
  const inUnit = (text: string): string =>
    unit ? `${text.replace(/\+(units|to_meter)=\S+/g, '')} +to_meter=${unit}` : text;
  const code = codeOf(keys, KEY.projectedCrs);
  if (code) {
    const entry = lookUpEpsg(code);
    return entry && inUnit(entry.proj4);
  }
  let text = tabulatedPart(keys);
  if (!text) return undefined;
  if (Array.isArray(keys[TO_WGS84])) text += ` +towgs84=${keys[TO_WGS84].join()}`;
  if (keys[KEY.modelType] === GEOGRAPHIC) return text;
  if (codeOf(keys, KEY.projection)) return inUnit(text);
  if (!(KEY.method in keys)) return KEY.modelType in keys ? undefined : text;
  const projection = spelledProjection(keys, Number(keys[KEY.method]), unit ?? 1);
  return projection && inUnit(text.replace('+proj=longlat', projection));
}
