import type { GeoTIFF, GeoTIFFImage } from 'geotiff';
import type { Tile, TilePlace } from '../../src-common/api/base-maps.ts';
import { fileError } from '../import/files.ts';
import { withTiff } from '../import/geotiff-open.ts';
import { placeTiff } from '../import/geotiff-place.ts';
import type { BaseMap } from './base-map.ts';

const SIDE = 512;
/** Decoded for one tile, at most. Overviews keep a larger picture within it. */
const MOST_PIXELS = 150e6;
const PIXELS_AT_ONCE = 4e6;
const LARGEST_BLOCK_PIXELS = 64e6;
const MOST_IMAGES = 64;
const [OVERVIEW, MASK] = [1, 4];
const CONVERT = 'Convert it: gdal_translate -of COG INPUT map.tif';

/** The picture and its overviews, the finest first. */
async function levelsOf(tiff: GeoTIFF): Promise<GeoTIFFImage[]> {
  const levels = [await tiff.getImage()];
  for (let index = 1; index < MOST_IMAGES; index++) {
    const image = await tiff.getImage(index).catch(() => undefined);
    if (!image) break;
    const kind = Number(image.fileDirectory.getValue('NewSubfileType') ?? 0);
    if ((kind & (OVERVIEW | MASK)) === OVERVIEW) levels.push(image);
  }
  return levels.sort((one, other) => other.getWidth() - one.getWidth());
}

/** Each pixel of the tile is the mean of those of the coarsest level that still has its detail. */
async function readTile(levels: GeoTIFFImage[], { reduction, column, row }: TilePlace): Promise<Tile> {
  const [full] = levels;
  const image = levels.findLast((level) => level.getWidth() >= Math.floor(full.getWidth() / 2 ** reduction)) ?? full;
  /** The level's pixels from `start` up to `end` lie under each of the tile's. */
  const spans = (tile: number, pixels: number, fullPixels: number): { start: number; end: number }[] => {
    const step = (2 ** reduction * pixels) / fullPixels;
    const count = Math.min(SIDE, Math.ceil(fullPixels / 2 ** reduction) - tile * SIDE);
    return Array.from({ length: count }, (_, index) => {
      const start = Math.min(Math.round((tile * SIDE + index) * step), pixels - 1);
      return { start, end: Math.min(Math.max(Math.round((tile * SIDE + index + 1) * step), start + 1), pixels) };
    });
  };
  const [across, down] = [
    spans(column, image.getWidth(), full.getWidth()),
    spans(row, image.getHeight(), full.getHeight()),
  ];
  const [left, right] = [across[0].start, across.at(-1)!.end];
  const nodata = full.getGDALNoData();
  const bytes = new Uint8Array(4 * SIDE * SIDE);
  const rowsAtOnce = Math.max(1, Math.floor(PIXELS_AT_ONCE / ((right - left) * (down[0].end - down[0].start))));
  for (let first = 0; first < down.length; first += rowsAtOnce) {
    const rows = down.slice(first, first + rowsAtOnce);
    const [top, bottom] = [rows[0].start, rows.at(-1)!.end];
    const window = [left, top, right, bottom];
    const values = (await image.readRGB({ window, interleave: true, enableAlpha: true })) as ArrayLike<number>;
    const bands = values.length / ((right - left) * (bottom - top));
    // A fourth band that is not marked as alpha is usually infrared.
    const hasAlpha = bands > 3 && Number((await full.fileDirectory.loadValue('ExtraSamples'))?.[0]) > 0;
    const blank = full.fileDirectory.hasTag('ColorMap') ? null : nodata;
    rows.forEach((ys, y) =>
      across.forEach((xs, x) => {
        let [red, green, blue, cover] = [0, 0, 0, 0];
        for (let line = ys.start; line < ys.end; line++) {
          for (let pixel = xs.start; pixel < xs.end; pixel++) {
            const at = bands * ((line - top) * (right - left) + pixel - left);
            if (values[at] === blank && values[at + 1] === blank && values[at + 2] === blank) continue;
            const alpha = hasAlpha ? values[at + 3] : 255;
            red += alpha * values[at];
            green += alpha * values[at + 1];
            blue += alpha * values[at + 2];
            cover += alpha;
          }
        }
        const at = 4 * ((first + y) * SIDE + x);
        bytes[at] = red / cover;
        bytes[at + 1] = green / cover;
        bytes[at + 2] = blue / cover;
        bytes[at + 3] = cover / ((ys.end - ys.start) * (xs.end - xs.start));
      }),
    );
  }
  return { kind: 'rgba', bytes, width: SIDE };
}

export function openTiffPicture(path: string): Promise<BaseMap> {
  return withTiff(path, async (tiff) => {
    const levels = await levelsOf(tiff);
    const [image, coarsest] = [levels[0], levels.at(-1)!];
    const [columns, rows] = [image.getWidth(), image.getHeight()];
    if (!(columns > 0 && rows > 0)) throw new Error('it has no image');
    if (image.getBitsPerSample() > 8) {
      throw fileError(
        path,
        'holds measurements, not an 8-bit picture. Scale it: gdal_translate -ot Byte -scale INPUT map.tif',
      );
    }
    if (coarsest.getWidth() * coarsest.getHeight() > MOST_PIXELS) {
      throw fileError(path, `has more than ${MOST_PIXELS / 1e6} million pixels and no overviews. ${CONVERT}`);
    }
    if (levels.some((level) => level.getTileWidth() * level.getTileHeight() > LARGEST_BLOCK_PIXELS)) {
      throw fileError(
        path,
        `is stored in blocks of more than ${LARGEST_BLOCK_PIXELS / 1e6} million pixels. ${CONVERT}`,
      );
    }
    const { reference, transform } = await placeTiff(path, image);
    return {
      format: `GeoTIFF, ${columns} × ${rows}`,
      attribution: '',
      reference,
      transform,
      columns,
      rows,
      tileWidth: SIDE,
      tileHeight: SIDE,
      mostReduction: Math.max(0, Math.ceil(Math.log2(Math.max(columns, rows) / SIDE))),
      tile: (place) => withTiff(path, async (again) => readTile(await levelsOf(again), place)),
    };
  });
}
