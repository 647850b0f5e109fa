import { basename } from 'node:path';
import { fileError, readBytes, sizeOf } from '../files.ts';
import type { RasterFile } from '../raster.ts';
import { heldWhole } from '../raster-windows.ts';
import { WGS84 } from '../reproject.ts';
import { fromPixelCentre } from '../world-file.ts';
import { openZip } from '../zip.ts';
import { calibrate, samplesOf } from './binary.ts';

const VOID = -32768;
/** Columns and rows of a tile of 3″, of 1″, and of 1″ beyond 50° of latitude. */
const SIZES = [
  [1201, 1201],
  [3601, 3601],
  [1801, 3601],
];

export const isSrtmName = (name: string): boolean => /\.hgt$/i.test(name);

/** The format has no header: the name gives the south-west corner, and the size gives the spacing. */
function openTile(path: string, name: string, size: number, load: () => Promise<Buffer>): RasterFile {
  const corner = /([ns])(\d\d)([ew])(\d{3})/i.exec(basename(name));
  if (!corner || Number(corner[2]) > 90 || Number(corner[4]) > 180) {
    throw fileError(path, 'an SRTM tile takes its place from its name. Give it back its name, such as N34W119.hgt.');
  }
  const south = Number(corner[2]) * (/s/i.test(corner[1]) ? -1 : 1);
  const west = Number(corner[4]) * (/w/i.test(corner[3]) ? -1 : 1);
  const shape = SIZES.find(([columns, rows]) => 2 * columns * rows === size);
  if (!shape) throw fileError(path, `is truncated, or no SRTM tile: none has ${size} bytes. Download it again.`);
  const [columns, rows] = shape;
  const read = async (): Promise<Float64Array> =>
    calibrate(new Float64Array(samplesOf(await load(), 'int16', false)), VOID);
  return {
    path,
    inputs: [path],
    columns,
    rows,
    transform: fromPixelCentre([west, 1 / (columns - 1), 0, south + 1, 0, -1 / (rows - 1)]),
    reference: { ...WGS84, verticalScale: 1 },
    warnings: [],
    ...heldWhole({ columns, rows }, size, read),
  };
}

export async function openSrtm(path: string): Promise<RasterFile> {
  const size = await sizeOf(path);
  return openTile(path, path, size, () => readBytes(path, size));
}

export async function openZippedSrtm(path: string): Promise<RasterFile> {
  const tiles = (await openZip(path)).filter(({ name }) => isSrtmName(name));
  if (tiles.length !== 1) {
    throw fileError(path, `holds ${tiles.length || 'no'} SRTM tiles (.hgt). Unpack it, and choose the terrain in it.`);
  }
  return openTile(path, tiles[0].name, tiles[0].size, tiles[0].read);
}
