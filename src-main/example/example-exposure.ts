// What is at risk in the example.
import { cellAt } from '../../src-common/geometry-grid.ts';
import type { Point } from '../../src-common/geometry.ts';
import type { GeoRaster } from '../export/write-geotiff.ts';
import { featureCollection } from './feature-collection.ts';
import { nearestCrossing, type Building } from './town.ts';
import { GRID, MILL_ROAD, TOWN } from './valley-plan.ts';

const CENSUS_CELL = 50;
const STOREY = 3;
const FLOOR_AREA_EACH = 90;

const inTown = (east: number, north: number): [number, number] => nearestCrossing(TOWN.x + east, TOWN.y + north);
export const PLACES = { market: inTown(0, -70), school: inTown(-130, 110) };

const FACILITIES: Record<string, Point> = {
  School: PLACES.school,
  Clinic: inTown(80, 40),
  'Fire station': inTown(320, -140),
  'Water works': [3705, 2145],
};

// prettier-ignore
const ROADS: Record<string, Point[]> = {
  'Mill Road': [[MILL_ROAD.x, MILL_ROAD.south], [MILL_ROAD.x, MILL_ROAD.north]],
  'Valley Road': [[MILL_ROAD.x, MILL_ROAD.north], [3420, 2240], [3700, 2255], inTown(-460, 0)],
  'High Street': [inTown(-460, 0), inTown(500, 0)],
  'Market Street': [inTown(0, -210), inTown(0, 210)],
  'School Lane': [inTown(-300, 110), inTown(400, 110)],
  'Meadow Road': [inTown(500, 0), [5300, 2330], [5950, 2560]],
};

export function buildingsGeojson(buildings: Building[]): object {
  // prettier-ignore
  const ringOf = ({ west, south, east, north }: Building): Point[] =>
    [[west, south], [east, south], [east, north], [west, north], [west, south]];
  return featureCollection(
    'Polygon',
    buildings.map((building) => [{ height: building.height }, [ringOf(building)]]),
  );
}

const named = (shapes: object): [object, unknown][] => Object.entries(shapes).map(([name, shape]) => [{ name }, shape]);
export const roadsGeojson = (): object => featureCollection('LineString', named(ROADS));
export const facilitiesGeojson = (): object => featureCollection('Point', named(FACILITIES));

/** People in each cell of a census grid, from the floor area of its buildings. */
export function populationRaster(buildings: Building[], fine = GRID): GeoRaster {
  const shrink = fine.cellSize / CENSUS_CELL;
  const grid = { ...fine, cellSize: CENSUS_CELL, columns: fine.columns * shrink, rows: fine.rows * shrink };
  const values = new Float32Array(grid.columns * grid.rows);
  for (const { west, south, east, north, height } of buildings) {
    const floorArea = (east - west) * (north - south) * Math.floor(height / STOREY);
    values[cellAt(grid, [(west + east) / 2, (south + north) / 2])!] += Math.round(floorArea / FLOOR_AREA_EACH);
  }
  return { grid, crs: {}, values };
}
