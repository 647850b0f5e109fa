import { isUtf8 } from 'node:buffer';
import type { FieldValue } from '../../../src-common/vector.ts';
import { fileError } from '../files.ts';
import { orDamaged } from './vector-file.ts';

/** Code pages by the header's language byte. 0x57, "ANSI", is written by default and says nothing. */
const LANGUAGES: Record<number, number> = {
  ...{ 0x03: 1252, 0x13: 932, 0x26: 866, 0x4d: 936, 0x4e: 949, 0x4f: 950, 0x50: 874, 0x65: 866, 0x78: 950 },
  ...{ 0x79: 949, 0x7a: 936, 0x7b: 932, 0x7c: 874, 0xc8: 1250, 0xc9: 1251, 0xca: 1254, 0xcb: 1253, 0xcc: 1257 },
};
const LABELS: Record<string, string> = { 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5', 65001: 'utf-8' };

type Decode = (bytes: Buffer) => string;

function decoderFor(codePage: string): Decode | undefined {
  const name = codePage.trim().replace(/^(ansi|oem|cp|windows)[ -]?/i, '');
  const iso = /8859[-_ ]?(\d+)$/.exec(name)?.[1];
  const label = iso ? `iso-8859-${iso}` : /^(125\d|874)$/.test(name) ? `windows-${name}` : (LABELS[name] ?? name);
  try {
    const decoder = new TextDecoder(label);
    // Node 20 decodes windows-1252 as Latin-1 unless it is streaming.
    return (bytes) => decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

function valueOf(type: string, text: string): FieldValue {
  if (/^[\s*]*$/.test(text)) return null;
  if (type === 'N' || type === 'F') {
    const number = Number(text.replace(',', '.'));
    return Number.isFinite(number) ? number : text;
  }
  if (type === 'L') return text === '?' ? null : /^[ty]/i.test(text);
  if (type === 'D') return /^0+$/.test(text) ? null : text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  return text;
}

/** The rows of a dBASE table, of which a deleted one is undefined. `codePage` is the text of the .cpg file. */
export function parseDbf(
  path: string,
  bytes: Buffer,
  { shapes, codePage, warn }: { shapes: number; codePage?: string; warn(warning: string): void },
): (Record<string, FieldValue> | undefined)[] {
  return orDamaged(path, 'its table, the .dbf file', () => {
    const [count, start, width] = [bytes.readUInt32LE(4), bytes.readUInt16LE(8), bytes.readUInt16LE(10)];
    if (start + count * width > bytes.length) throw new RangeError();
    if (count !== shapes) {
      throw fileError(path, `has ${shapes} shapes, but its .dbf file has ${count} rows. Export it again.`);
    }
    const stated = decoderFor(codePage ?? '') ?? decoderFor(String(LANGUAGES[bytes[29]]));
    const [utf8, western] = [decoderFor('utf-8')!, decoderFor('1252')!];
    let isGuessed = false;
    const textAt = (from: number, length: number): string => {
      const cell = bytes.subarray(from, from + length);
      const decode = stated ?? (isUtf8(cell) ? utf8 : western);
      isGuessed ||= decode === western;
      return decode(cell).split('\0')[0].trim();
    };
    const fields: { name: string; type: string; offset: number; length: number }[] = [];
    for (let at = 32, offset = 1; at + 32 <= start && bytes[at] !== 0x0d; at += 32) {
      const length = bytes.readUInt8(at + 16);
      if (length === 0 || offset + length > width) throw new RangeError();
      fields.push({ name: textAt(at, 11), type: String.fromCharCode(bytes[at + 11]), offset, length });
      offset += length;
    }
    const rows = Array.from({ length: count }, (_, index) => {
      const at = start + index * width;
      if (bytes[at] === 0x2a) return undefined;
      return Object.fromEntries(
        fields.map(({ name, type, offset, length }) => [name, valueOf(type, textAt(at + offset, length))]),
      );
    });
    if (isGuessed) {
      warn(`${path} names no known code page, so its text was read as Western European. A .cpg file can name one.`);
    }
    return rows;
  });
}
