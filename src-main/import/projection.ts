// From a system as a file names it to the arithmetic of proj4.
import type { Crs } from '../../src-common/crs.ts';
import { proj4 } from './coordinate-libraries.ts';
import { geographicCodeIn, geographicCodeNamed, shiftToWgs84 } from './datums.ts';
import { lookUpEpsg } from './epsg.ts';
import { codeOf, KEY } from './geo-key-ids.ts';
import { projFromGeoKeys } from './geo-keys-proj.ts';
import { definitionFromWkt, turnedAxesOf, type TurnedAxes } from './wkt-definition.ts';

type Proj = InstanceType<ReturnType<typeof proj4>['Proj']>;

export interface Projection {
  proj: Proj;
  /** Its name in PROJ or well-known text; "longlat" for longitude and latitude. */
  method: string;
  /** Metres in a unit of x and y; degrees, for longitude and latitude. */
  unit: number;
  turnedAxes?: TurnedAxes;
  /** Helmert's parameters to WGS 84: none if it agrees with that to a metre or two, and undefined if not known. */
  shift?: number[];
  /** The ellipsoid's semi-major axis, m. */
  radius: number;
}

/** What proj4 keeps of a definition, beyond its declared type. */
interface Parsed {
  projName: string;
  a: number;
  to_meter?: number;
  datum_params?: (string | number)[] | null;
}

const WGS84_RADIUS = 6378137;
const GRAD = { code: 9105, degrees: 0.9 };

/** Grids of datum shifts are not bundled, so parameters stand in for them. */
function fromProjString(text: string, geographicCode?: number): Proj {
  const shift = shiftToWgs84(/\+datum=NAD27/i.test(text) ? 4267 : geographicCode);
  const bare = text.replace(/\+(nadgrids|geoidgrids|axis)=\S+/g, '').trim();
  // Web Mercator's sphere is only a formula: its latitudes are those of WGS 84.
  if (!shift || text.includes('@null')) return new (proj4().Proj)(bare);
  return new (proj4().Proj)(`${bare.replace(/\+towgs84=\S+/g, '')} +towgs84=${shift.join()}`);
}

function fromWkt(wkt: string): Proj {
  const shift = shiftToWgs84(geographicCodeIn(wkt));
  return new (proj4().Proj)({ ...definitionFromWkt(wkt), ...(shift && { datum_params: shift }) } as unknown as string);
}

/** A PROJ string with the code of its geographic system, if the system has one. */
export function projStringOf({ epsg, wkt, geoKeys }: Crs): [text: string, geographicCode?: number] | undefined {
  const entry = epsg === undefined ? undefined : lookUpEpsg(epsg);
  // Without well-known text the name tells the datum, which is the same whether longitudes count from Paris or not.
  const base = entry?.name?.split(' / ')[0].replace(' (Paris)', '') ?? '';
  if (entry) return [entry.proj4, entry.wkt ? geographicCodeIn(entry.wkt) : geographicCodeNamed(base)];
  if (wkt) {
    const text = /EXTENSION\[\s*"PROJ4"\s*,\s*"([^"]+)"/.exec(wkt)?.[1];
    return text === undefined ? undefined : [text, geographicCodeIn(wkt)];
  }
  const text = geoKeys && projFromGeoKeys(geoKeys);
  if (!text) return undefined;
  const [projected, datum] = [codeOf(geoKeys, KEY.projectedCrs), codeOf(geoKeys, KEY.datum)];
  if (projected) return [text, geographicCodeIn(lookUpEpsg(projected)?.wkt ?? '')];
  // EPSG numbers the classic datums 2000 above their geographic systems.
  return [text, codeOf(geoKeys, KEY.geographicCrs) ?? (datum && datum - 2000)];
}

/** Undefined for a local system, and for one whose code or method is not known. */
export function projectionOf(crs: Crs): Projection | undefined {
  const source = projStringOf(crs);
  let proj: Proj;
  try {
    if (source) proj = fromProjString(...source);
    else if (crs.wkt) proj = fromWkt(crs.wkt);
    else return undefined;
  } catch {
    return undefined;
  }
  const { projName: method, a: radius, to_meter: metres = 1, datum_params: given } = proj as unknown as Parsed;
  const shift = given?.map(Number) ?? (Math.abs(radius - WGS84_RADIUS) < 0.5 ? [] : undefined);
  const text = (crs.epsg && lookUpEpsg(crs.epsg)?.wkt) || crs.wkt || '';
  const isInGrads = crs.geoKeys?.[KEY.angularUnit] === GRAD.code || /UNIT\[\s*"(grad|gon)/i.test(text);
  return {
    proj,
    method,
    unit: method !== 'longlat' ? metres : isInGrads ? GRAD.degrees : 1,
    turnedAxes: (/\+axis=(wsu|swu)/.exec(source?.[0] ?? '')?.[1] as TurnedAxes | undefined) ?? turnedAxesOf(text),
    shift: shift?.some(Boolean) === false ? [] : shift,
    radius,
  };
}
