import { looksLikeEsriAscii } from '../esri-ascii.ts';
import { decodeText, findSidecar } from '../files.ts';
import { looksLikeSqlite } from '../sqlite.ts';
import { looksLikeZip } from '../zip.ts';
import { sniffTable } from './xyz-points.ts';

export type RasterFormat =
  | 'GeoTIFF'
  | 'NetCDF'
  | 'Erdas Imagine'
  | 'DTED'
  | 'USGS DEM'
  | 'SQLite'
  | 'zip'
  | 'SRTM'
  | 'GeoClaw'
  | 'ESRI ASCII'
  | 'ESRI binary'
  | 'XYZ';

export const START_BYTES = 4096;

const SIGNATURES: [RasterFormat, string[]][] = [
  ['GeoTIFF', ['II*\0', 'MM\0*', 'II+\0', 'MM\0+']],
  ['NetCDF', ['CDF\x01', 'CDF\x02', 'CDF\x05', '\x89HDF\r\n']],
  ['Erdas Imagine', ['EHFA_HEADER_TAG']],
];
/** Tape labels may precede DTED's own. */
const DTED = /^((VOL|HDR).{77}){0,2}UHL[1 ]\d{7}[EW]/s;
/** After the name: the pattern of the heights, and the kind of coordinates. */
const USGS_DEM = /^[^\r\n]{150} {5}[14] {4}[ \d]\d[ \d-]{6}.{360}( {5}[0-3]){2}/s;
const GEOCLAW = /^\s*(\d+[ \t]+\W*(ncols|mx|nx|num_cols)\b|(ncols|mx)\s+\d+\s+(nrows|my)\s+\d+\s+(xlower|xll)\s)/i;

/** By the content, since these files come under many endings; by the name or a side-car where there is no header. */
export async function tellFormat(path: string, start: Buffer): Promise<RasterFormat | undefined> {
  const bytes = start.toString('latin1');
  const signed = SIGNATURES.find(([, signatures]) => signatures.some((signature) => bytes.startsWith(signature)));
  if (signed) return signed[0];
  if (looksLikeSqlite(start)) return 'SQLite';
  if (looksLikeZip(start)) return 'zip';
  if (DTED.test(bytes)) return 'DTED';
  if (USGS_DEM.test(bytes)) return 'USGS DEM';
  if (/\.hgt$/i.test(path)) return 'SRTM';
  if (/\.hdr$/i.test(path)) return undefined;
  const text = decodeText(start);
  if (GEOCLAW.test(text)) return 'GeoClaw';
  if (looksLikeEsriAscii(text)) return 'ESRI ASCII';
  if (!text.includes('\0') && sniffTable(text)) return 'XYZ';
  return /\.(flt|bi[lp]|bsq)$/i.test(path) || (text.includes('\0') && (await findSidecar(path, ['.hdr'])))
    ? 'ESRI binary'
    : undefined;
}
