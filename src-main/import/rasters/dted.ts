import { fileError, readBytes, sizeOf } from '../files.ts';
import type { RasterFile } from '../raster.ts';
import { heldWhole } from '../raster-windows.ts';
import { referenceFromEpsg, WGS84 } from '../reproject.ts';
import { fromPixelCentre } from '../world-file.ts';
import { REWRITE, truncated } from './binary.ts';

/** The layout of MIL-PRF-89020B, in bytes. */
const [HEADERS, DATUM_AT, RECORD_HEAD, CHECKSUM] = [3428, 224, 8, 4];
const [SENTINEL, VOID, WGS72] = [0xaa, -32767, 4322];
const LABEL = /^UHL.(\d{3})(\d\d)(\d\d)([EW])(\d{3})(\d\d)(\d\d)([NS])(\d{4})(\d{4}).{19}(\d{4})(\d{4})/s;

/** Heights have a sign bit, but some writers use two's complement, which shows as an impossible depth. */
function heightOf(word: number): number {
  const height = word & 0x8000 ? -(word & 0x7fff) : word;
  return height === VOID ? NaN : height < -16000 ? word - 0x10000 : height;
}

export async function openDted(path: string, start: Buffer): Promise<RasterFile> {
  const labelAt = start.indexOf('UHL');
  const text = start.toString('latin1', labelAt);
  const label = LABEL.exec(text)?.slice(1);
  if (!label) throw fileError(path, 'has a damaged DTED header. Copy it again.');
  const degrees = ([whole, minutes, seconds, side]: string[]): number =>
    (Number(whole) + Number(minutes) / 60 + Number(seconds) / 3600) * ('WS'.includes(side) ? -1 : 1);
  const [width, height] = label.slice(8, 10).map((tenthsOfSeconds) => Number(tenthsOfSeconds) / 36000);
  const [columns, rows] = label.slice(10).map(Number);
  const recordBytes = RECORD_HEAD + 2 * rows + CHECKSUM;
  const size = await sizeOf(path);
  if (size < labelAt + HEADERS + columns * recordBytes) throw truncated(path);

  async function read(): Promise<Float64Array> {
    const bytes = await readBytes(path, 300e6);
    const values = new Float64Array(columns * rows);
    for (let column = 0; column < columns; column++) {
      const record = bytes.subarray(labelAt + HEADERS + column * recordBytes).subarray(0, recordBytes);
      let sum = 0;
      for (let at = 0; at < recordBytes - CHECKSUM; at++) sum += record[at];
      if (record[0] !== SENTINEL || sum !== record.readUInt32BE(recordBytes - CHECKSUM)) {
        throw fileError(path, `column ${column + 1} fails its checksum. Copy it again. If GDAL opens it: ${REWRITE}`);
      }
      for (let up = 0; up < rows; up++) {
        values[(rows - 1 - up) * columns + column] = heightOf(record.readUInt16BE(RECORD_HEAD + 2 * up));
      }
    }
    return values;
  }
  const north = degrees(label.slice(4, 8)) + (rows - 1) * height;
  const horizontal = (text.startsWith('WGS72', DATUM_AT) && referenceFromEpsg(WGS72)) || WGS84;
  return {
    path,
    inputs: [path],
    columns,
    rows,
    transform: fromPixelCentre([degrees(label), width, 0, north, 0, -height]),
    reference: { ...horizontal, verticalScale: 1 },
    warnings: [],
    ...heldWhole({ columns, rows }, size, read),
  };
}
