import { convertIndexedToRgb, decode } from 'fast-png';
import jpeg from 'jpeg-js';
import { MESH_CELLS, SQUARE_PIXELS, type Tile, type TilePlace } from '../../../src-common/api/base-maps.ts';
import { isLocal, type Crs } from '../../../src-common/crs.ts';
import { InputError } from '../../../src-common/input-error.ts';
import { openBaseMap } from '../../base-maps/open-base-map.ts';
import { pixelFinderFrom, planTile } from '../../base-maps/plan.ts';
import type { Picture } from './hillshade.ts';
import type { View } from './view.ts';

/** Imagery is paled by this share, so that the flood and the labels stand out. */
const PALING = 0.25;

interface Pixels {
  width: number;
  channels: number;
  /** The value of white. */
  full: number;
  data: ArrayLike<number>;
}

function pixelsOf(tile: Tile): Pixels {
  const { bytes } = tile;
  if (tile.kind === 'rgba') return { width: tile.width, channels: 4, full: 255, data: bytes };
  if (tile.kind === 'picture' && bytes[0] === 0xff)
    return { ...jpeg.decode(bytes, { useTArray: true, maxMemoryUsageInMB: 2000 }), channels: 4, full: 255 };
  const png = tile.kind === 'picture' && bytes[0] === 0x89 ? decode(bytes) : undefined;
  if (png?.palette)
    return { width: png.width, channels: png.palette[0].length, full: 255, data: convertIndexedToRgb(png) };
  if (png && png.depth >= 8) return { ...png, full: 2 ** png.depth - 1 };
  throw new InputError('The report draws only GeoTIFF, PNG and JPEG pictures.');
}

/** Lays one of the project's base maps over a picture of a view. Gives its attribution, if any of it is in view. */
export async function layImagery(
  picture: Picture,
  { extent }: View,
  crs: Crs,
  { file, opacity = 1 }: { file: string; opacity?: number },
): Promise<string | undefined> {
  const map = await openBaseMap(file);
  try {
    if (isLocal(crs) && !isLocal(map.reference.crs)) throw new InputError('The run has no coordinate system.');
    const pixelOf = pixelFinderFrom(map, crs);
    const tiles = new Map<string, Pixels | undefined>();
    const read = async ({ reduction, column, row }: TilePlace): Promise<Pixels | undefined> => {
      const key = `${reduction} ${column} ${row}`;
      if (!tiles.has(key))
        tiles.set(key, await map.tile({ reduction, column, row }).then((tile) => tile && pixelsOf(tile)));
      return tiles.get(key);
    };
    const side = (SQUARE_PIXELS * (extent.east - extent.west)) / picture.width;
    const tall = (SQUARE_PIXELS * (extent.north - extent.south)) / picture.height;
    let isInView = false;
    for (let top = 0; top < picture.height; top += SQUARE_PIXELS) {
      for (let left = 0; left < picture.width; left += SQUARE_PIXELS) {
        const [west, north] = [
          extent.west + (left / SQUARE_PIXELS) * side,
          extent.north - (top / SQUARE_PIXELS) * tall,
        ];
        const plan = planTile(map, pixelOf, { west, north, east: west + side, south: north - tall });
        for (const piece of plan?.pieces ?? []) {
          const pixels = await read(piece);
          if (!pixels) continue;
          const rows = pixels.data.length / pixels.channels / pixels.width;
          for (let down = 0; down < Math.min(SQUARE_PIXELS, picture.height - top); down++) {
            for (let across = 0; across < Math.min(SQUARE_PIXELS, picture.width - left); across++) {
              const x = (inMesh(plan!.mesh, across, down, 0) - piece.left) / piece.width;
              const y = (inMesh(plan!.mesh, across, down, 1) - piece.top) / piece.height;
              if (x < 0 || y < 0 || x >= 1 || y >= 1) continue;
              const source = Math.floor(y * rows) * pixels.width + Math.floor(x * pixels.width);
              blend(picture, (top + down) * picture.width + left + across, pixels, source, opacity);
              isInView = true;
            }
          }
        }
      }
    }
    return isInView ? map.attribution : undefined;
  } finally {
    await map.close?.();
  }
}

/** Where a square's pixel lies in the mosaic, along one axis. */
function inMesh(mesh: Float64Array, across: number, down: number, axis: number): number {
  const x = ((across + 0.5) * MESH_CELLS) / SQUARE_PIXELS;
  const y = ((down + 0.5) * MESH_CELLS) / SQUARE_PIXELS;
  const upper = 2 * (Math.floor(y) * (MESH_CELLS + 1) + Math.floor(x)) + axis;
  const lower = upper + 2 * (MESH_CELLS + 1);
  const [right, low] = [x % 1, y % 1];
  return (
    (mesh[upper] * (1 - right) + mesh[upper + 2] * right) * (1 - low) +
    (mesh[lower] * (1 - right) + mesh[lower + 2] * right) * low
  );
}

function blend(
  picture: Picture,
  pixel: number,
  { channels, full, data }: Pixels,
  source: number,
  opacity: number,
): void {
  const start = source * channels;
  const cover = opacity * (channels % 2 === 0 ? data[start + channels - 1] / full : 1);
  for (let colour = 0; colour < 3; colour++) {
    const value = 255 * (PALING + ((1 - PALING) * data[start + (channels < 3 ? 0 : colour)]) / full);
    picture.data[4 * pixel + colour] += cover * (value - picture.data[4 * pixel + colour]);
  }
}
