// A coordinate system as OGC's WKT 1, which .prj and NetCDF files hold.
import { describeCrs, isLocal, type Crs } from '../../src-common/crs.ts';
import { InputError } from '../../src-common/input-error.ts';
import { lookUpEpsg } from '../import/epsg.ts';
import { projStringOf } from '../import/projection.ts';
import { referenceFromProj } from '../import/references.ts';

const ORIGIN = { latitude_of_origin: 'lat_0', central_meridian: 'lon_0' };
const CENTRE = { latitude_of_center: 'lat_0', longitude_of_center: 'lon_0' };
const PARALLELS = { standard_parallel_1: 'lat_1', standard_parallel_2: 'lat_2' };
const SCALED = { ...ORIGIN, scale_factor: 'k' };
const OFFSETS = { false_easting: 'x_0', false_northing: 'y_0' };

/** France's older maps stand on it, and the database has no text for it. */
const NTF_PARIS =
  'GEOGCS["NTF (Paris)",DATUM["Nouvelle_Triangulation_Francaise_Paris",SPHEROID["Clarke 1880 (IGN)",6378249.2,' +
  '293.466021293627]],PRIMEM["Paris",2.33722917],UNIT["degree",0.0174532925199433]]';

/** By PROJ's name: the method, and the term that gives each parameter. */
const METHODS: Record<string, [name: string, parameters: Record<string, string>] | undefined> = {
  tmerc: ['Transverse_Mercator', SCALED],
  lcc: ['Lambert_Conformal_Conic_2SP', { ...ORIGIN, ...PARALLELS }],
  lcc1: ['Lambert_Conformal_Conic_1SP', SCALED],
  aea: ['Albers_Conic_Equal_Area', { ...CENTRE, ...PARALLELS }],
  laea: ['Lambert_Azimuthal_Equal_Area', CENTRE],
  aeqd: ['Azimuthal_Equidistant', CENTRE],
  sterea: ['Oblique_Stereographic', SCALED],
  cass: ['Cassini_Soldner', ORIGIN],
  poly: ['Polyconic', ORIGIN],
};

/** Without the database's shift of datum, which would override the reader's own and part the shapes from the maps. */
const listedText = (code: number): string | undefined =>
  lookUpEpsg(code)?.wkt?.replace(/,(TOWGS84\[|EXTENSION\["PROJ4_GRIDS")[^\]]*\]/g, '');

function termsOf(text: string): Record<string, string | undefined> {
  const terms = Object.fromEntries(
    Array.from(text.matchAll(/\+(\w+)(?:=(\S+))?/g), ([, key, value]) => [key, value ?? '']),
  );
  terms.k = terms.k_0 ?? terms.k ?? '1';
  if (terms.proj === 'lcc' && terms.lat_2 === undefined) terms.proj = 'lcc1';
  if (terms.proj !== 'utm') return terms;
  const [meridian, northing] = [6 * Number(terms.zone) - 183, 'south' in terms ? 1e7 : 0];
  return { ...terms, proj: 'tmerc', lon_0: `${meridian}`, k: '0.9996', x_0: '500000', y_0: `${northing}` };
}

function geographicPart(terms: Record<string, string | undefined>, code?: number): string | undefined {
  if (terms.pm === 'paris' && terms.ellps === 'clrk80ign') return NTF_PARIS;
  if (Number(terms.pm ?? 0) !== 0) return undefined;
  const listed = code === undefined ? undefined : listedText(code);
  if (listed?.startsWith('GEOGCS')) return /UNIT\["degree"/i.test(listed) ? listed : undefined;
  const [major, minor] = [Number(terms.a), Number(terms.b)];
  if (!(major > 0 && minor > 0)) return undefined;
  const earth = `SPHEROID["unknown",${major},${major === minor ? 0 : major / (major - minor)}]`;
  const shift = terms.towgs84 ? `,TOWGS84[${terms.towgs84}]` : '';
  return `GEOGCS["unknown",DATUM["unknown",${earth}${shift}],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]`;
}

function spelledOut(name: string, text: string, geographicCode?: number): string | undefined {
  const terms = termsOf(text);
  const [method, geographic] = [METHODS[terms.proj ?? ''], geographicPart(terms, geographicCode)];
  if (!method || !geographic || /^[ws]/.test(terms.axis ?? '')) return undefined;
  const parameters = Object.entries({ ...method[1], ...OFFSETS }).map(
    ([parameter, term]) => `PARAMETER["${parameter}",${Number(terms[term] ?? 0)}]`,
  );
  return `PROJCS["${name}",${geographic},PROJECTION["${method[0]}"],${parameters.join()},UNIT["metre",1]]`;
}

/** Undefined for a local system. A rare projection that has no code is carried as a PROJ string, which GDAL reads. */
export function wellKnownText(crs: Crs): string | undefined {
  if (isLocal(crs)) return undefined;
  const given = (crs.epsg && listedText(crs.epsg)) || crs.wkt;
  if (given) return given;
  const [name, source] = [describeCrs(crs), projStringOf(crs)];
  const text = source && (spelledOut(name, ...source) ?? referenceFromProj(source[0], name)?.crs.wkt);
  if (text) return text;
  throw new InputError(`Freshet cannot describe ${name} in this format. Convert the run's GeoTIFF maps with a GIS.`);
}
