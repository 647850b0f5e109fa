import { proj4 } from './coordinate-libraries.ts';
import { readEpsgEntry } from './epsg.ts';

/** EPSG's classic geographic systems, the later ones that are in wide use, and nothing in between. */
const GEOGRAPHIC_CODES = [4326, 6318, 6668, 7844, ...Array.from({ length: 700 }, (_, index) => 4120 + index)];
/** ESRI's and ArcInfo's spellings that differ from EPSG's by more than punctuation. */
const ALIASES: Record<string, number> = {
  osgb1936: 4277,
  etrs1989: 4258,
  nad19832011: 6318,
  ch1903: 4149,
  belge1972: 4313,
};
/** Austria's datum is the same whether longitudes count from Ferro or from Greenwich. */
const SAME_DATUM: Record<number, number | undefined> = { 4805: 4312 };

const plain = (name: string): string =>
  name
    .toLowerCase()
    .replace(/^(d|gcs)_|datum|ensemble/g, '')
    .replace(/[^a-z0-9+]/g, '');

let codesByName: Map<string, number> | undefined;

function indexNames(): Map<string, number> {
  const codes = new Map(Object.entries(ALIASES));
  for (const code of GEOGRAPHIC_CODES) {
    const names = /^GEOGCS\["([^"]+)",DATUM\["([^"]+)"/.exec(readEpsgEntry(code)?.wkt ?? '')?.slice(1) ?? [];
    for (const name of names.map(plain)) if (!codes.has(name)) codes.set(name, code);
  }
  return codes;
}

/** The code of the geographic system that has this name, or whose datum has. */
export function geographicCodeNamed(name: string): number | undefined {
  if (/^wgs(19)?84$/.test(plain(name))) return 4326;
  return (codesByName ??= indexNames()).get(plain(name));
}

/** The code of the geographic system that well-known text stands on, by the name of its datum. */
export function geographicCodeIn(wkt: string): number | undefined {
  const stated = /GEOGCS\[.*?UNIT\[[^[]*(?:\[[^\]]*\])?\],AUTHORITY\["EPSG","(\d+)"/.exec(wkt)?.[1];
  const name = /\b(?:DATUM|ENSEMBLE)\s*\[\s*"([^"]+)"/i.exec(wkt)?.[1];
  return stated ? Number(stated) : name ? geographicCodeNamed(name) : undefined;
}

/** Helmert's three or seven parameters from a geographic system to WGS 84, as PROJ's `towgs84` has them. */
export function shiftToWgs84(code: number | undefined): number[] | undefined {
  if (code === undefined) return undefined;
  // proj4's own table comes first: the database has some rotations in the wrong unit or sign, and none beside a grid.
  const known = new (proj4().Proj)(`+proj=longlat +datum=EPSG_${SAME_DATUM[code] ?? code}`) as {
    datum_params?: string[] | null;
  };
  const listed = /\+towgs84=(\S+)/.exec(readEpsgEntry(code)?.proj4 ?? '')?.[1].split(',');
  return (known.datum_params ?? listed)?.map(Number);
}
