import { createReadStream } from 'node:fs';
import { extname, join, parse } from 'node:path';
import { SHAPE_PRODUCTS, type ShapeProduct } from '../../src-common/api/exports.ts';
import { isLocal, type Crs } from '../../src-common/crs.ts';
import { InputError } from '../../src-common/input-error.ts';
import { sizeOf } from '../import/files.ts';
import { framesAsNetcdf, type FrameChoice } from './netcdf/frames-netcdf.ts';
import { openStoredRun, RESULT_FILES, unfinishedWarning, type StoredRun } from './stored-run.ts';
import { arrivalLayer, outlineLayer } from './vector/flood-layers.ts';
import { hazardLayer } from './vector/hazard-layer.ts';
import { inDegrees } from './vector/in-degrees.ts';
import type { Layer } from './vector/layer.ts';
import { geojsonText } from './vector/write-geojson.ts';
import { kmlText } from './vector/write-kml.ts';
import { shapefileParts } from './vector/write-shapefile.ts';
import { wellKnownText } from './well-known-text.ts';
import { zipBytes } from './write-zip.ts';

export type Content = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

export interface ExportChoice extends FrameChoice {
  product: string;
  /** The file's name, whose ending chooses the format. */
  name: string;
  depths?: number[];
  times?: number[];
}

export interface Export {
  /** By name. There is one, but for a Shapefile that is not zipped. */
  files: Record<string, Content>;
  warnings: string[];
}

const SHAPE_ENDINGS = ['.geojson', '.json', '.shp', '.zip', '.kmz'];
const ENDINGS = new Map([
  ...SHAPE_PRODUCTS.map((product): [string, string[]] => [product, SHAPE_ENDINGS]),
  ['frames', ['.nc']],
  ...RESULT_FILES.map(parse).map(({ name, ext }): [string, string[]] => [
    name,
    ext === '.tif' ? [ext, '.tiff'] : [ext],
  ]),
]);

const LOCAL_KMZ =
  'KMZ needs longitude and latitude, but this run is in local coordinates, which are tied to no place on earth. ' +
  'Export GeoJSON or a Shapefile, or give the project a coordinate system and run it again.';
const LOCAL_GEOJSON = 'The run is in local coordinates, so the GeoJSON is in metres, not in longitude and latitude.';

function checkEnding({ product, name }: ExportChoice): string {
  const [endings, ending] = [ENDINGS.get(product), extname(name).toLowerCase()];
  if (!endings) throw new InputError(`"${product}" cannot be exported. Choose from ${[...ENDINGS.keys()].join(', ')}.`);
  if (endings.includes(ending)) return ending;
  throw new InputError(`${name}: the ending chooses the format. For ${product}, use ${endings.join(' or ')}.`);
}

const bytesOf = (texts: Iterable<string>): Buffer => Buffer.concat(Array.from(texts, (text) => Buffer.from(text)));

function shapeFiles(layer: Layer, crs: Crs, name: string, warnings: string[]): Export['files'] {
  const ending = extname(name).toLowerCase();
  if (ending === '.kmz')
    return { [name]: zipBytes([{ name: 'doc.kml', bytes: bytesOf(kmlText(inDegrees(layer, crs, warnings))) }]) };
  if (ending.endsWith('json')) {
    return { [name]: [bytesOf(geojsonText(isLocal(crs) ? layer : inDegrees(layer, crs, warnings), isLocal(crs)))] };
  }
  const stem = parse(name).name.replace(/\.shp$/i, '');
  const parts = Object.entries(shapefileParts(layer, wellKnownText(crs)));
  if (ending === '.zip') return { [name]: zipBytes(parts.map(([part, bytes]) => ({ name: stem + part, bytes }))) };
  return Object.fromEntries(parts.map(([part, bytes]) => [part === ending ? name : parse(name).name + part, [bytes]]));
}

function layerOf(run: StoredRun, { product, depths, times }: ExportChoice): Promise<Layer> {
  if (product === 'outline') return outlineLayer(run, depths);
  if (product === 'hazard-au' || product === 'hazard-uk')
    return hazardLayer(run, product === 'hazard-au' ? 'australian' : 'uk');
  return arrivalLayer(
    run,
    product.startsWith('flood') ? 'floodArrival' : 'arrivalTime',
    product.endsWith('zones') ? 'polygon' : 'line',
    times,
  );
}

async function* copyOf(path: string): AsyncGenerator<Uint8Array> {
  await sizeOf(path);
  // Without a byte-order mark, Excel misreads names that are not ASCII.
  if (extname(path) === '.csv') yield Buffer.from('\uFEFF');
  yield* createReadStream(path);
}

/** One of a run's results, in a format that a GIS opens. Nothing is written yet. */
export async function exportRun(folder: string, choice: ExportChoice): Promise<Export> {
  const { product, name } = choice;
  const ending = checkEnding(choice);
  const run = await openStoredRun(folder);
  const warnings = [unfinishedWarning(run.summary) ?? []].flat();
  if (product === 'frames') return { files: { [name]: await framesAsNetcdf(run, choice) }, warnings };
  if (!SHAPE_PRODUCTS.includes(product as ShapeProduct)) {
    return { files: { [name]: copyOf(join(folder, product + ENDINGS.get(product)![0])) }, warnings };
  }
  if (isLocal(run.crs) && ending === '.kmz') throw new InputError(LOCAL_KMZ);
  if (isLocal(run.crs) && ending.endsWith('json')) warnings.push(LOCAL_GEOJSON);
  const layer = await layerOf(run, choice);
  if (layer.shapes.length === 0)
    warnings.push('The file holds no shapes, as the flood has none at these depths or times.');
  return { files: shapeFiles(layer, run.crs, name, warnings), warnings };
}
