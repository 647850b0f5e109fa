import { parse } from 'node:path';
import { folded } from '../../../src-common/file-name.ts';
import type { VectorFeature } from '../../../src-common/vector.ts';
import { decodeText, fileError, findSidecar, readBytes } from '../files.ts';
import { referenceFromPrj } from '../prj.ts';
import type { ZipEntry } from '../zip.ts';
import { parseDbf } from './dbf.ts';
import { parseShp } from './shp.ts';
import { chooseLayer, VECTOR_LIMITS, type VectorFile, type VectorOptions } from './vector-file.ts';

type Layer = Pick<VectorFile, 'features' | 'reference' | 'warnings'>;

async function readParts(
  path: string,
  shp: Buffer,
  part: (ending: string) => Promise<Buffer | undefined>,
): Promise<Layer> {
  const warnings: string[] = [];
  const warn = (warning: string): void => void warnings.push(warning);
  const shapes = parseShp(path, shp, await part('.shx'));
  const [dbf, prj, cpg] = [await part('.dbf'), await part('.prj'), await part('.cpg')];
  if (!dbf) warn(`${path} has no .dbf file beside it, so its features have no fields.`);
  const rows = dbf && parseDbf(path, dbf, { shapes: shapes.length, codePage: cpg && decodeText(cpg), warn });
  const features = shapes.flatMap((geometry, index): VectorFeature[] => {
    const properties = rows ? rows[index] : {};
    return properties ? [{ type: 'Feature', geometry, properties }] : [];
  });
  const text = prj ? decodeText(prj).trim() : '';
  if (text === '') warn(`${path} has no .prj file, so it is taken to be in the project's coordinate system.`);
  const reference = referenceFromPrj(text);
  if (!reference) throw fileError(path, 'its .prj file holds no coordinate system that can be read. Export it again.');
  return { features, reference, warnings };
}

export async function readShapefile(path: string, options: VectorOptions): Promise<VectorFile> {
  if (/\.shx$/i.test(path)) throw fileError(path, "is a Shapefile's index. Name the .shp file beside it.");
  const layers = [parse(path).name];
  const layer = chooseLayer(path, layers, options);
  const inputs = [path];
  const read = await readParts(path, await readBytes(path, VECTOR_LIMITS.bytes), async (ending) => {
    const sidecar = await findSidecar(path, [ending]);
    if (!sidecar) return undefined;
    inputs.push(sidecar);
    return readBytes(sidecar, VECTOR_LIMITS.bytes);
  });
  return { format: 'Shapefile', ...read, layers, layer, inputs };
}

/** Each Shapefile of the archive is a layer, named without its folder unless two would be named alike. */
export async function readZippedShapefile(
  path: string,
  entries: readonly ZipEntry[],
  options: VectorOptions,
): Promise<VectorFile> {
  const shps = entries.filter(({ name }) => /\.shp$/i.test(name));
  const stems = shps.map(({ name }) => name.slice(0, -'.shp'.length));
  const short = stems.map((stem) => stem.split('/').at(-1)!);
  const layers = new Set(short).size === short.length ? short : stems;
  const layer = chooseLayer(path, layers, options);
  const index = layers.indexOf(layer);
  const read = await readParts(`${path} (${shps[index].name})`, await shps[index].read(), async (ending) =>
    entries.find(({ name }) => folded(name) === folded(stems[index] + ending))?.read(),
  );
  return { format: 'zipped Shapefile', ...read, layers, layer, inputs: [path] };
}
