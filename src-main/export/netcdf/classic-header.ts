// Unidata's NetCDF classic format with 64-bit offsets, which every reader opens. All of it is big-endian.

/** Numbers are doubles, unless they come as a Float32Array. */
export type Attributes = Record<string, string | number | number[] | Float32Array>;

export interface Variable {
  name: string;
  type: 'int' | 'float' | 'double';
  dimensions: string[];
  attributes: Attributes;
}

export interface Dataset {
  /** The first is the record dimension. */
  dimensions: Record<string, number>;
  attributes: Attributes;
  /** In the order of their data: those without the record dimension first. */
  variables: Variable[];
}

const LIST = { dimensions: 10, variables: 11, attributes: 12 };
const TYPE = { char: 2, int: 4, float: 5, double: 6 };

const word = (value: number): Buffer => Buffer.from(Uint32Array.of(value).buffer).swap32();

export function bigEndian(values: Float32Array | Float64Array): Buffer {
  const bytes = Buffer.from(values.slice().buffer);
  return values instanceof Float32Array ? bytes.swap32() : bytes.swap64();
}

function text(value: string): Buffer[] {
  const bytes = Buffer.from(value);
  return [word(bytes.length), bytes, Buffer.alloc(-bytes.length & 3)];
}

function list(tag: number, items: Buffer[][]): Buffer[] {
  return [word(items.length > 0 ? tag : 0), word(items.length), ...items.flat()];
}

function attributeList(attributes: Attributes): Buffer[] {
  const items = Object.entries(attributes).map(([name, value]) => {
    if (typeof value === 'string') return [...text(name), word(TYPE.char), ...text(value)];
    const numbers = value instanceof Float32Array ? value : Float64Array.from([value].flat());
    return [
      ...text(name),
      word(numbers === value ? TYPE.float : TYPE.double),
      word(numbers.length),
      bigEndian(numbers),
    ];
  });
  return list(LIST.attributes, items);
}

/** The data follow it without gaps: each fixed variable, then for each record a slab of every record variable. */
export function classicHeader({ dimensions, attributes, variables }: Dataset): Buffer {
  const names = Object.keys(dimensions);
  function headerWithDataAt(offset: number): Buffer {
    const described = variables.map((variable) => {
      const lengths = variable.dimensions.filter((name) => name !== names[0]).map((name) => dimensions[name]);
      const size = lengths.reduce((product, length) => product * length, variable.type === 'double' ? 8 : 4);
      const begin = offset;
      offset += size;
      return [
        ...text(variable.name),
        ...[variable.dimensions.length, ...variable.dimensions.map((name) => names.indexOf(name))].map(word),
        ...attributeList(variable.attributes),
        ...[TYPE[variable.type], size, Math.floor(begin / 2 ** 32), begin % 2 ** 32].map(word),
      ];
    });
    const sizes = names.map((name, index) => [...text(name), word(index === 0 ? 0 : dimensions[name])]);
    return Buffer.concat([
      Buffer.from('CDF\x02'),
      word(dimensions[names[0]]),
      ...list(LIST.dimensions, sizes),
      ...attributeList(attributes),
      ...list(LIST.variables, described),
    ]);
  }
  return headerWithDataAt(headerWithDataAt(0).length);
}
