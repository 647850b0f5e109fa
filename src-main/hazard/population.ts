import { describeCrs, isLocal, type Crs } from '../../src-common/crs.ts';
import { extentOfGrid, pointOnGrid } from '../../src-common/geometry-grid.ts';
import { between, closed, segmentsOf, type Point } from '../../src-common/geometry.ts';
import { fieldError } from '../../src-common/input-error.ts';
import type { Grid } from '../../src-common/model.ts';
import { cellArea } from '../../src-common/sphere.ts';
import { openRaster } from '../import/open-raster.ts';
import { projectionOf } from '../import/projection.ts';
import { rasterOver } from '../import/raster-over.ts';
import type { PixelWindow, RasterFile } from '../import/raster.ts';
import { isInDegrees } from '../model/place-on-sphere.ts';
import { boundsOf, cornersOf, middleOf, pointOfPixel, transformOf } from '../model/placement.ts';
import type { Build } from '../model/terrain.ts';
import { resolveInput } from '../project/load-project.ts';
import { areaOf, forEachOverlap } from './cell-overlap.ts';
import { aroundObstacle, LAND, OBSTACLE, OUTSIDE, type Surface } from './surface.ts';

const MOST_PIXELS = 25e6;
const POINTS_ON_A_SIDE = 32;
/** Less of a pixel than this share is only rounding. */
const SLIVER = 1e-6;
/** People to the m² that no place holds. Beyond it, the raster is a density or something else. */
const CRUSH = 2;

/** The grid's boundary, in the raster's columns and rows. */
function gridInPixels(grid: Grid, raster: RasterFile, inverse: (point: Point) => Point): Point[] {
  const [x0, xc, xr, y0, yc, yr] = raster.transform;
  const projection = projectionOf(raster.reference.crs);
  // Files count longitude from -180° or from 0°.
  const turn = projection?.method === 'longlat' ? 360 / projection.unit : 0;
  const sides = segmentsOf(closed(cornersOf(extentOfGrid(grid))));
  return sides
    .flatMap(([from, to]) =>
      Array.from({ length: POINTS_ON_A_SIDE }, (_, step) => between(from, to, step / POINTS_ON_A_SIDE)),
    )
    .map(inverse)
    .map(([x, y]): Point => [x - x0 + (turn && turn * Math.round((middleOf(raster)[0] - x) / turn)), y - y0])
    .map(([x, y]): Point => [(x * yr - y * xr) / (xc * yr - xr * yc), (y * xc - x * yc) / (xc * yr - xr * yc)]);
}

function windowAround(boundary: Point[], raster: RasterFile): PixelWindow {
  const { west, east, south: top, north: bottom } = boundsOf(boundary);
  const [column, row] = [west, top].map((start) => Math.max(Math.floor(start + SLIVER), 0));
  const [right, end] = [east, bottom].map((stop) => Math.ceil(stop - SLIVER));
  return { column, row, columns: Math.min(right, raster.columns) - column, rows: Math.min(end, raster.rows) - row };
}

/** Adds the people of one pixel, whose corners are in cells. Those of its part within the model live on its land. */
function settle(surface: Surface, people: Float64Array, pixel: Point[], count: number): void {
  const { grid, kinds } = surface;
  const whole = areaOf(pixel);
  const covered: [cell: number, area: number][] = [];
  let [inside, land] = [0, 0];
  forEachOverlap(grid, pixel, (cell, area) => {
    if (kinds[cell] === OUTSIDE || area === 0) return;
    covered.push([cell, area]);
    inside += area;
    if (kinds[cell] === LAND) land += area;
  });
  const hasLand = land > SLIVER * inside;
  for (const [cell, area] of covered) {
    if (!hasLand) people[cell] += (count * area) / whole;
    else if (kinds[cell] === LAND) people[cell] += (((count * inside) / whole) * area) / land;
  }
}

/** People in a building that the maps leave dry meet the water around it. */
function leaveObstacles(surface: Surface, people: Float64Array): void {
  const { kinds } = surface;
  for (let cell = 0; cell < people.length; cell++) {
    if (kinds[cell] !== OBSTACLE || people[cell] === 0) continue;
    const ring = aroundObstacle(surface, [cell]).filter((other) => kinds[other] === LAND);
    for (const other of ring) people[other] += people[cell] / ring.length;
    if (ring.length > 0) people[cell] = 0;
  }
}

/** The people in each cell. Pixels are shared out by area, so that nobody is lost or counted twice. */
export async function readPopulation(file: string, surface: Surface, crs: Crs, build: Build): Promise<Float64Array> {
  const { grid } = surface;
  const { inputs, warnings } = build;
  const whole = await openRaster(resolveInput(build.loaded, file), 'anything');
  const raster = (grid.radius && isInDegrees(whole) && rasterOver(whole, extentOfGrid(grid))) || whole;
  const refusal = (message: string): Error => fieldError('file', `${raster.path} ${message}`);
  if (raster.picture) throw refusal('is a colour picture. Give a raster with the number of people in each cell.');
  for (const input of raster.inputs) inputs.add(input);
  warnings.push(...raster.warnings);
  if (isLocal(raster.reference.crs) !== isLocal(crs)) {
    const which = isLocal(crs) ? 'the project' : 'it';
    warnings.push(`The coordinates of ${raster.path} are taken as they are, as ${which} is in no known system.`);
  }
  const { forward, inverse } = transformOf(raster, crs);
  const boundary = gridInPixels(grid, raster, inverse);
  const window = windowAround(boundary, raster);
  if (!(window.columns > 0 && window.rows > 0)) {
    throw refusal(
      `covers none of the model. Check that it is of this place, and really in ${describeCrs(raster.reference.crs)}.`,
    );
  }
  if (window.columns * window.rows > MOST_PIXELS || raster.bytesForWindows > build.memoryLimit) {
    throw refusal(
      `is too large: it has ${window.columns} × ${window.rows} pixels over the model, and the limit is ` +
        `${MOST_PIXELS.toLocaleString('en')}. Crop or coarsen it: gdalwarp -tr SIZE SIZE -r sum INPUT people.tif`,
    );
  }
  const isBeyond = ([column, row]: Point): boolean =>
    Math.min(column, row, raster.columns - column, raster.rows - row) < -0.5;
  if (boundary.some(isBeyond)) {
    warnings.push('exposure.population covers only part of the grid. Nobody is counted in the rest.');
  }

  const counts = await raster.readWindow(window);
  const people = new Float64Array(surface.kinds.length);
  const inCells = (column: number, row: number): Point => {
    const [x, y] = pointOnGrid(grid, forward(pointOfPixel(raster, [window.column + column, window.row + row])));
    return [(x - grid.west) / grid.cellSize, (y - grid.south) / grid.cellSize];
  };
  let densest = 0;
  // Each corner is projected once, and only if somebody lives beside it.
  let above: Point[] = [];
  for (let row = 0; row < window.rows; row++) {
    const below: Point[] = [];
    for (let column = 0; column < window.columns; column++) {
      const count = counts[row * window.columns + column];
      if (count < 0 || count === Infinity) {
        throw refusal(
          `holds ${count} people in column ${window.column + column + 1}, row ${window.row + row + 1}. If that means ` +
            `no data, mark it so: gdal_translate -a_nodata ${count} INPUT people.tif`,
        );
      }
      if (!(count > 0)) continue;
      const pixel = [
        (above[column] ??= inCells(column, row)),
        (above[column + 1] ??= inCells(column + 1, row)),
        (below[column + 1] ??= inCells(column + 1, row + 1)),
        (below[column] ??= inCells(column, row + 1)),
      ];
      // On the far side of the earth, a pixel can have corners on both sides of the grid.
      if (grid.radius && pixel.some(([x]) => Math.abs(x - pixel[0][0]) * grid.cellSize > 180)) continue;
      settle(surface, people, pixel, count);
      densest = Math.max(densest, count / areaOf(pixel) / cellArea(grid, Math.floor(pixel[0][1])));
    }
    above = below;
  }
  leaveObstacles(surface, people);
  if (people.every((count) => count === 0)) warnings.push('exposure.population has nobody within the model.');
  if (densest > CRUSH) {
    warnings.push(
      `exposure.population has up to ${Number(densest.toPrecision(3))} people to the square metre. ` +
        'It must hold people in each cell, not a density, and any value that means no data must be marked so.',
    );
  }
  return people;
}
