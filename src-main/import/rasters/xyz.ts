import { fileError } from '../files.ts';
import { readPrjBeside } from '../prj.ts';
import type { RasterFile } from '../raster.ts';
import { heldWhole } from '../raster-windows.ts';
import { fromPixelCentre } from '../world-file.ts';
import { readPoints, type Points, type Table } from './xyz-points.ts';

/** How far a point may lie from its node, in cells: coordinates are rounded when printed. */
const OFF_NODE = 0.1;
/** Coordinates closer than this share of their range differ only by rounding. */
const SAME = 1e-6;
/** Scattered points also lie on a grid, that of their last digit, but leave nearly all of it empty. */
const MOST_CELLS_PER_POINT = 20;
const MOST_COORDINATES = 2 ** 21;

interface Axis {
  least: number;
  step: number;
  count: number;
}

/** The even spacing of one coordinate, if it has one. */
function axisOf({ numbers, width }: Points, place: number): Axis | undefined {
  const distinct = new Set<number>();
  for (let at = place; at < numbers.length; at += width) {
    if (distinct.add(numbers[at]).size > MOST_COORDINATES) return undefined;
  }
  const sorted = Float64Array.from(distinct).sort();
  const [least, range] = [sorted[0], sorted[sorted.length - 1] - sorted[0]];
  const gaps = sorted
    .subarray(1)
    .map((value, index) => value - sorted[index])
    .filter((gap) => gap > SAME * range);
  if (!Number.isFinite(range) || gaps.length === 0) return undefined;
  const smallest = gaps.reduce((one, other) => Math.min(one, other));
  const single = gaps.filter((gap) => gap < 1.5 * smallest);
  const usual = single.reduce((sum, gap) => sum + gap) / single.length;
  const steps = gaps.reduce((sum, gap) => sum + Math.round(gap / usual), 0);
  const step = range / steps;
  const isOnNode = (value: number): boolean =>
    Math.abs((value - least) / step - Math.round((value - least) / step)) <= OFF_NODE;
  return sorted.every(isOnNode) ? { least, step, count: steps + 1 } : undefined;
}

/** Points on an even grid, in any order, as in GeoClaw's topo type 1. Nodes that have no point are nodata. */
async function readGrid(
  path: string,
  table: Table,
): Promise<{ x: Axis; y: Axis; values: Float64Array; isDepth: boolean }> {
  const points = await readPoints(path, table);
  const { numbers, width, places, isDepth } = points;
  const [x, y] = [axisOf(points, places[0]), axisOf(points, places[1])];
  if (!x || !y || x.count * y.count > (MOST_CELLS_PER_POINT * numbers.length) / width) {
    throw fileError(path, 'its points do not lie on an even grid. Make a grid of them first, such as with gdal_grid.');
  }
  const values = new Float64Array(x.count * y.count).fill(NaN);
  for (let at = 0; at < numbers.length; at += width) {
    const [east, north, height] = [numbers[at + places[0]], numbers[at + places[1]], numbers[at + places[2]]];
    const cell =
      (y.count - 1 - Math.round((north - y.least) / y.step)) * x.count + Math.round((east - x.least) / x.step);
    if (!Number.isNaN(values[cell]) && values[cell] !== height) {
      throw fileError(path, `gives two heights at ${east}, ${north}. Keep one.`);
    }
    values[cell] = height;
  }
  return { x, y, values, isDepth };
}

export async function openXyz(path: string, table: Table): Promise<RasterFile> {
  const { x, y, values, isDepth } = await readGrid(path, table);
  const { reference, inputs } = await readPrjBeside(path);
  const size = { columns: x.count, rows: y.count };
  return {
    path,
    inputs: [path, ...inputs],
    ...size,
    transform: fromPixelCentre([x.least, x.step, 0, y.least + (y.count - 1) * y.step, 0, -y.step]),
    reference,
    warnings: isDepth
      ? [`${path} calls its values depths. They were taken for heights, positive up, as they stand.`]
      : [],
    ...heldWhole(size, values.byteLength, async () => values.slice()),
  };
}
