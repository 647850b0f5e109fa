import { fileError, readBytes, readStart } from '../import/files.ts';
import { readPrjBeside } from '../import/prj.ts';
import { readWorldFileBeside } from '../import/world-file.ts';
import type { BaseMap } from './base-map.ts';
import { pictureSize } from './picture-size.ts';

/** The window decodes it whole, at four bytes a pixel. */
const MOST_PIXELS = 100e6;
const LONGEST_SIDE = 16_384;
const LARGEST_BYTES = 200e6;
const HEADER_BYTES = 4e6;
const CONVERT = 'Convert it: gdal_translate -of COG INPUT map.tif';

/** A PNG, JPEG or WebP, placed by its world file and its `.prj`. */
export async function openPlainPicture(path: string): Promise<BaseMap> {
  const size = pictureSize(await readStart(path, HEADER_BYTES));
  if (!size) throw new Error('its header cannot be read');
  const { width, height, orientation = 1 } = size;
  if (width * height > MOST_PIXELS || Math.max(width, height) > LONGEST_SIDE) {
    throw fileError(path, `has more than ${MOST_PIXELS / 1e6} million pixels, or ${LONGEST_SIDE} a side. ${CONVERT}`);
  }
  // A browser would turn it, while its world file is for the pixels as they are stored.
  if (orientation > 1) throw fileError(path, `is marked to be shown turned or mirrored. ${CONVERT}`);
  const world = await readWorldFileBeside(path);
  if (!world) throw fileError(path, 'has no position. Choose it together with its world file (.pgw, .jgw or .wld).');
  return {
    format: `Picture, ${width} × ${height}`,
    attribution: '',
    reference: (await readPrjBeside(path)).reference,
    transform: world.transform,
    columns: width,
    rows: height,
    tileWidth: width,
    tileHeight: height,
    mostReduction: 0,
    tile: async () => ({ kind: 'picture', bytes: await readBytes(path, LARGEST_BYTES) }),
  };
}
