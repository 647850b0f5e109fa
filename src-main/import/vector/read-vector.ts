import { decodeText, fileError, readBytes, readStart } from '../files.ts';
import { looksLikeSqlite } from '../sqlite.ts';
import { looksLikeZip, openZip, ZIP_LIMITS } from '../zip.ts';
import { looksLikeShp } from './shp.ts';
import { chooseLayer, VECTOR_LIMITS, type VectorFile, type VectorOptions } from './vector-file.ts';

/** The format that a file's first bytes allow. A zip archive and a database may also hold other things. */
export function vectorFormatOf(start: Buffer): 'shp' | 'zip' | 'sqlite' | 'json' | 'xml' | undefined {
  if (looksLikeShp(start)) return 'shp';
  if (looksLikeZip(start)) return 'zip';
  if (looksLikeSqlite(start)) return 'sqlite';
  const text = decodeText(start).trimStart();
  return /^(\{|\/\/[^]*\{\s*"|\/\*)/.test(text) ? 'json' : /^<[?!\w]/.test(text) ? 'xml' : undefined;
}

async function readZipped(path: string, options: VectorOptions): Promise<VectorFile> {
  const entries = await openZip(path, { ...ZIP_LIMITS, bytes: VECTOR_LIMITS.bytes });
  if (entries.some(({ name }) => /\.shp$/i.test(name))) {
    return (await import('./shapefile.ts')).readZippedShapefile(path, entries, options);
  }
  const kmls = entries.filter(({ name }) => /\.kml$/i.test(name));
  const main = kmls.find(({ name }) => /^doc\.kml$/i.test(name)) ?? kmls.at(0);
  if (!main) throw fileError(path, 'holds neither a Shapefile nor KML. Unpack it, and name the file itself.');
  if (kmls.some(({ size }) => size > VECTOR_LIMITS.textBytes)) {
    throw fileError(path, `holds more than ${VECTOR_LIMITS.textBytes / 1e6} MB of KML, the limit. Cut it down.`);
  }
  const { parseKml } = await import('./kml.ts');
  if (kmls.length === 1) return { format: 'KMZ', ...parseKml(path, await main.read(), options) };
  // GDAL writes each layer as a file of its own, and a first file that only links to them.
  const first = parseKml(path, await main.read(), {});
  const parts = first.features.length > 0 ? kmls : kmls.filter((entry) => entry !== main);
  const layers = parts.map(({ name }) => name.replace(/^layers\/|\.kml$/gi, ''));
  const layer = chooseLayer(path, layers, options);
  const part = parts[layers.indexOf(layer)];
  return { format: 'KMZ', ...parseKml(path, await part.read(), {}), layers, layer };
}

/** Tells the format by the content, since these files come under many endings. */
export async function readVector(path: string, options: VectorOptions = {}): Promise<VectorFile> {
  const start = await readStart(path, 4096);
  if (start.length === 0) throw fileError(path, 'is empty. Copy or export it again.');
  switch (vectorFormatOf(start)) {
    case 'shp':
      return (await import('./shapefile.ts')).readShapefile(path, options);
    case 'zip':
      return readZipped(path, options);
    case 'sqlite':
      return (await import('./geopackage.ts')).readGeoPackage(path, options);
    case 'json':
      return (await import('./geojson.ts')).readGeoJson(path, options);
    case 'xml': {
      const bytes = await readBytes(path, VECTOR_LIMITS.textBytes);
      return { format: 'KML', ...(await import('./kml.ts')).parseKml(path, bytes, options) };
    }
    default:
      throw fileError(path, 'is not GeoJSON, a Shapefile (.shp), a GeoPackage, KML or KMZ. Export it as one of them.');
  }
}
