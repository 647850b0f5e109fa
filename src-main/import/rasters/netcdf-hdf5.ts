import type { Dataset, File } from 'h5wasm/node';
import { resolve } from 'node:path';
import { namingFile, SAMPLE_TYPES, type SampleType } from './binary.ts';
import { LARGEST_BLOCK_BYTES } from './blocks.ts';
import type { NetcdfVariable } from './netcdf-variable.ts';

/** HDF5's classes of type. */
const [INTEGER, FLOAT] = [0, 1];
/** NetCDF keeps a dimension that has no coordinates as an empty dataset with this name. */
const BARE_DIMENSION = /^This is a netCDF dimension but not a netCDF variable/;

function withFile<Result>(path: string, use: (file: File) => Result): Promise<Result> {
  return namingFile(path, async () => {
    const { default: h5wasm } = await import('h5wasm/node');
    // Otherwise the library prints its errors, and hands back whatever its buffer held.
    (await h5wasm.ready).activate_throwing_error_handler();
    let file: File | undefined;
    try {
      file = new h5wasm.File(resolve(path), 'r');
      return use(file);
    } catch (error) {
      const lines = error instanceof Error ? error.message : '';
      throw new Error(
        [...lines.matchAll(/\(\): (.*)/g)].at(-1)?.[1] ?? (lines.split('\n')[0] || 'HDF5 cannot read it'),
      );
    } finally {
      file?.close();
    }
  });
}

function typeOf({ metadata: { type, size, signed } }: Dataset): SampleType | undefined {
  const name = `${type === FLOAT ? 'float' : type !== INTEGER ? '' : signed ? 'int' : 'uint'}${8 * size}`;
  return name in SAMPLE_TYPES ? (name as SampleType) : undefined;
}

function attributesOf(dataset: Dataset): NetcdfVariable['attributes'] {
  const attributes: NetcdfVariable['attributes'] = new Map();
  for (const [name, attribute] of Object.entries(dataset.attrs)) {
    if (/^(DIMENSION|REFERENCE)_LIST$/.test(name)) continue;
    const items = [attribute.json_value ?? []].flat();
    attributes.set(name, typeof items[0] === 'string' ? items.join(' ') : items.map(Number));
  }
  return attributes;
}

function variableOf(path: string, name: string, dataset: Dataset): NetcdfVariable {
  const shape = dataset.shape ?? [];
  const chunks = dataset.metadata.chunks ?? [];
  const chunkBytes = chunks.reduce((product, length) => product * length, dataset.metadata.size);
  const scaleOf = (axis: number): string => dataset.get_attached_scales(axis)[0]?.replace(/^.*\//, '') ?? '';
  return {
    name,
    shape,
    dimensions: shape.length === 1 ? [name] : shape.map((_, axis) => scaleOf(axis)),
    type: typeOf(dataset),
    attributes: attributesOf(dataset),
    blockRows: chunks.at(-2) ?? 1,
    bytes: 2 * chunkBytes,
    read: ({ column, row, columns, rows }) =>
      withFile(path, (file) => {
        if (chunkBytes > LARGEST_BLOCK_BYTES) throw new Error('its chunks are too large');
        const ranges = shape.map((): [number, number] => [0, 1]);
        ranges[shape.length - 1] = [column, column + columns];
        if (shape.length > 1) ranges[shape.length - 2] = [row, row + rows];
        const stored = (file.get(name) as Dataset).slice(ranges) as ArrayLike<number>;
        return dataset.metadata.size === 8 && dataset.metadata.type === INTEGER
          ? Float64Array.from(stored, Number)
          : new Float64Array(stored);
      }),
  };
}

/** NetCDF 4: the variables of the root group. */
export async function hdf5Variables(path: string): Promise<NetcdfVariable[]> {
  const { default: h5wasm } = await import('h5wasm/node');
  return withFile(path, (file) =>
    file.keys().flatMap((name) => {
      const entity = file.get(name);
      if (!(entity instanceof h5wasm.Dataset)) return [];
      const variable = variableOf(path, name, entity);
      return BARE_DIMENSION.test(String(variable.attributes.get('NAME'))) ? [] : [variable];
    }),
  );
}
