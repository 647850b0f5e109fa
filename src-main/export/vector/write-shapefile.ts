// ESRI Shapefile Technical Description, 1998, with a dBASE III table. Lengths count 16-bit words.
import type { Point } from '../../../src-common/geometry.ts';
import type { Layer } from './layer.ts';

const HEADER_BYTES = 100;
const SHAPE_TYPES = { line: 3, polygon: 5 };
const [FIELD_BYTES, DECIMALS] = [24, 8];

function writeBox(bytes: Buffer, at: number, points: Point[]): void {
  const box = points.length > 0 ? [...points[0], ...points[0]] : [0, 0, 0, 0];
  for (const point of points) {
    for (const axis of [0, 1]) {
      box[axis] = Math.min(box[axis], point[axis]);
      box[2 + axis] = Math.max(box[2 + axis], point[axis]);
    }
  }
  box.forEach((value, index) => bytes.writeDoubleLE(value, at + 8 * index));
}

function recordOf(parts: Point[][], type: number, number: number): Buffer {
  const points = parts.flat();
  const bytes = Buffer.alloc(52 + 4 * parts.length + 16 * points.length);
  bytes.writeInt32BE(number, 0);
  bytes.writeInt32BE((bytes.length - 8) / 2, 4);
  bytes.writeInt32LE(type, 8);
  writeBox(bytes, 12, points);
  let at = bytes.writeInt32LE(points.length, bytes.writeInt32LE(parts.length, 44));
  let first = 0;
  for (const part of parts) {
    at = bytes.writeInt32LE(first, at);
    first += part.length;
  }
  for (const [x, y] of points) at = bytes.writeDoubleLE(y, bytes.writeDoubleLE(x, at));
  return bytes;
}

function withHeader({ kind, shapes }: Layer, body: Buffer[]): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(HEADER_BYTES), ...body]);
  bytes.writeInt32BE(9994, 0);
  bytes.writeInt32BE(bytes.length / 2, 24);
  bytes.writeInt32LE(1000, 28);
  bytes.writeInt32LE(SHAPE_TYPES[kind], 32);
  writeBox(
    bytes,
    36,
    shapes.flatMap(({ parts }) => parts[0]),
  );
  return bytes;
}

/** The fields hold only Freshet's own short ASCII words and numbers. */
function tableOf({ fields, shapes }: Layer): Buffer {
  const names = Object.keys(fields);
  const head = Buffer.alloc(32 * (names.length + 1) + 1);
  const today = new Date();
  head.set([3, today.getFullYear() - 1900, today.getMonth() + 1, today.getDate()]);
  head.writeUInt32LE(shapes.length, 4);
  head.writeUInt16LE(head.length, 8);
  head.writeUInt16LE(1 + FIELD_BYTES * names.length, 10);
  names.forEach((name, index) => {
    const [at, isNumber] = [32 * (index + 1), typeof fields[name] === 'number'];
    head.write(name, at, 10);
    head.write(isNumber ? 'N' : 'C', at + 11);
    head.set([FIELD_BYTES, isNumber ? DECIMALS : 0], at + 16);
  });
  head[head.length - 1] = 0x0d;
  const cell = (value: number | string): string =>
    typeof value === 'number' ? value.toFixed(DECIMALS).padStart(FIELD_BYTES) : value.padEnd(FIELD_BYTES);
  const rows = shapes.map(
    (shape) => ` ${names.map((name) => cell(shape.fields[name]).slice(0, FIELD_BYTES)).join('')}`,
  );
  return Buffer.concat([head, Buffer.from(`${rows.join('')}\x1a`)]);
}

/** The files by their endings. Without well-known text there is no `.prj`. */
export function shapefileParts(layer: Layer, wkt?: string): Record<string, Buffer> {
  // A Shapefile's rings turn the other way from GeoJSON's.
  const records = layer.shapes.map(({ parts }, index) =>
    recordOf(
      layer.kind === 'polygon' ? parts.map((ring) => ring.toReversed()) : parts,
      SHAPE_TYPES[layer.kind],
      index + 1,
    ),
  );
  const index = Buffer.alloc(8 * records.length);
  let offset = HEADER_BYTES;
  records.forEach(({ length }, record) => {
    index.writeInt32BE((length - 8) / 2, index.writeInt32BE(offset / 2, 8 * record));
    offset += length;
  });
  return {
    '.shp': withHeader(layer, records),
    '.shx': withHeader(layer, [index]),
    '.dbf': tableOf(layer),
    ...(wkt && { '.prj': Buffer.from(wkt) }),
  };
}
