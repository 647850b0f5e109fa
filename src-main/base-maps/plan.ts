import { MESH_CELLS, SQUARE_PIXELS, type Piece, type TilePlan } from '../../src-common/api/base-maps.ts';
import type { Extent } from '../../src-common/api/views.ts';
import { isSphere, type Crs } from '../../src-common/crs.ts';
import type { Point } from '../../src-common/geometry.ts';
import { WEB_MERCATOR } from '../import/epsg.ts';
import { projectionOf } from '../import/projection.ts';
import { transformBetween } from '../import/reproject.ts';
import type { BaseMap } from './base-map.ts';

/** Beyond this, a map is left out until the user zooms in. */
const MOST_PIECES = 100;
const LARGEST_MOSAIC = 4096;
/** Pixels round the mosaic, for smoothing at its edges. */
const MARGIN = 2;

/** Gives the function from the model's plane to the map's finest pixels. `toMap` gives the map's own coordinates. */
export function pixelFinder({ transform }: BaseMap, toMap: (point: Point) => Point): (point: Point) => Point {
  const [x0, xc, xr, y0, yc, yr] = transform;
  const area = xc * yr - xr * yc;
  return (point) => {
    const [x, y] = toMap(point);
    return [((x - x0) * yr - (y - y0) * xr) / area, ((y - y0) * xc - (x - x0) * yc) / area];
  };
}

/** Degrees. The web's maps end before it. */
const LAST_LATITUDE = 86;

/** As `pixelFinder`, from a project's system. On the sphere a square may reach past a pole, where there is no map. */
export function pixelFinderFrom(map: BaseMap, crs: Crs): (point: Point) => Point {
  const pixelOf = pixelFinder(map, transformBetween(map.reference, crs).inverse);
  if (!isSphere(crs) || isSphere(map.reference.crs)) return pixelOf;
  return ([x, y]) => pixelOf([x, y - 0.99 * Math.sign(y) * Math.max(Math.abs(y) - LAST_LATITUDE, 0)]);
}

/** The finest pixels in one turn of the earth, for a map whose columns are meridians. */
function turnOf({ reference: { crs }, transform }: BaseMap): number | undefined {
  const { method, unit = 1, radius = 0 } = projectionOf(crs) ?? {};
  const turn = method === 'longlat' ? 360 / unit : crs.epsg === WEB_MERCATOR ? 2 * Math.PI * radius : undefined;
  return turn && turn / Math.abs(transform[1]);
}

/** The mesh's corners, carried on past the map's seam. */
function unbroken(corners: Point[], turn: number): Point[] {
  const joined: Point[] = [];
  corners.forEach(([x, y], index) => {
    const [before] = joined[index % (MESH_CELLS + 1) === 0 ? 0 : index - 1] ?? [x];
    joined.push([x + turn * Math.round((before - x) / turn), y]);
  });
  return joined;
}

function meshOver({ west, south, east, north }: Extent): Point[] {
  const steps = Array.from({ length: MESH_CELLS + 1 }, (_, step) => step / MESH_CELLS);
  return steps.flatMap((down) =>
    steps.map((across): Point => [west + across * (east - west), north - down * (north - south)]),
  );
}

/** How to draw a square of the model's plane. Undefined if the map has nothing to show there. */
export function planTile(map: BaseMap, pixelOf: (point: Point) => Point, square: Extent): TilePlan | undefined {
  const [found, turn] = [meshOver(square).map(pixelOf), turnOf(map)];
  const corners = turn ? unbroken(found, turn) : found;
  if (!corners.flat().every(Number.isFinite)) return undefined;
  const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
  const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const halvings = Math.round(Math.log2(Math.max(right - left, bottom - top) / SQUARE_PIXELS));
  const reduction = Math.min(Math.max(halvings, 0), map.mostReduction);
  // A power of two, so that tiles meet on whole pixels of the mosaic and leave no seam.
  const shrink = 2 ** (map.isVector ? halvings : Math.max(halvings, 0));
  const [x0, y0] = [left, top].map((start) => Math.floor(start / shrink) - MARGIN);
  const [width, height] = [Math.ceil(right / shrink) + MARGIN - x0, Math.ceil(bottom / shrink) + MARGIN - y0];
  if (!(Math.max(width, height) <= LARGEST_MOSAIC)) return undefined;

  const [across, down] = [map.tileWidth, map.tileHeight].map((pixels) => (pixels * 2 ** reduction) / shrink);
  const range = (start: number, length: number, pixels: number, step: number): [number, number] => [
    Math.max(Math.floor(start / step), 0),
    Math.ceil(Math.min(start + length, pixels / shrink) / step),
  ];
  const columns = (turn ? [-1, 0, 1].map((count) => (count * turn) / shrink) : [0]).flatMap((shift) => {
    const [first, end] = range(x0 - shift, width, map.columns, across);
    const isShown = shift === 0 || x0 - shift < map.columns / shrink;
    return Array.from({ length: isShown ? Math.min(Math.max(end - first, 0), MOST_PIECES + 1) : 0 }, (_, step) => [
      first + step,
      shift,
    ]);
  });
  const [firstRow, endRow] = range(y0, height, map.rows, down);
  if (columns.length === 0 || endRow <= firstRow) return undefined;
  if (columns.length * (endRow - firstRow) > MOST_PIECES) return undefined;
  const pieces: Piece[] = [];
  for (let row = firstRow; row < endRow; row++) {
    for (const [column, shift] of columns) {
      pieces.push({
        reduction,
        column,
        row,
        left: column * across + shift - x0,
        top: row * down - y0,
        width: across,
        height: down,
      });
    }
  }
  return {
    width,
    height,
    pieces,
    mesh: Float64Array.from(corners.flatMap(([x, y]) => [x / shrink - x0, y / shrink - y0])),
  };
}
