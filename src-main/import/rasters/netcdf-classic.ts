import { NetCDFReader } from 'netcdfjs';
import { readStart, sizeOf } from '../files.ts';
import { bytesPer, readRows, truncated, withBytes, type SampleType } from './binary.ts';
import type { NetcdfVariable } from './netcdf-variable.ts';

const LARGEST_HEADER_BYTES = 4e6;
const TYPES: Record<string, SampleType> = {
  byte: 'int8',
  short: 'int16',
  int: 'int32',
  float: 'float32',
  double: 'float64',
};

interface Attribute {
  name: string;
  type: string;
  value: string | number | number[];
}

function valueOf({ type, value }: Attribute): string | number[] {
  if (typeof value === 'string') return value;
  return type === 'byte' ? [...Int8Array.from([value].flat())] : [value].flat();
}

/** NetCDF 3. The library reads the header; the values lie in plain rows, so a window needs only its own. */
export async function classicVariables(path: string): Promise<NetcdfVariable[]> {
  const size = await sizeOf(path);
  const {
    variables = [],
    dimensions = [],
    recordDimension,
  } = new NetCDFReader(await readStart(path, LARGEST_HEADER_BYTES));
  return variables.map(({ name, dimensions: ids, attributes, type: typeName, offset, record }) => {
    const type: SampleType | undefined = TYPES[typeName];
    const shape = ids.map((id) => (id === recordDimension.id ? recordDimension.length : dimensions[id].size));
    const bytes = type ? bytesPer(type) : 1;
    const recordStep = recordDimension.recordStep ?? 0;
    const slab = shape.slice(record ? 1 : 0).reduce((product, length) => product * length, bytes);
    const steps = record ? shape[0] - 1 : 0;
    // A file's only record variable is not padded.
    const step = variables.filter((other) => other.record).length === 1 ? slab : recordStep;
    if (steps >= 0 && offset + steps * step + slab > size) throw truncated(path);
    const layout = {
      start: offset,
      rowStep: record && shape.length === 2 ? step : shape[shape.length - 1] * bytes,
      stride: record && shape.length === 1 ? step / bytes : 1,
      type,
      isLittleEndian: false,
    };
    return {
      name,
      dimensions: ids.map((id) => dimensions[id].name),
      shape,
      type,
      attributes: new Map((attributes as Attribute[]).map((attribute) => [attribute.name, valueOf(attribute)])),
      blockRows: 1,
      bytes: 0,
      read: (window) => withBytes(path, (readAt) => readRows(readAt, layout, window)),
    };
  });
}
