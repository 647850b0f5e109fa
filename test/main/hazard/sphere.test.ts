import { expect, it } from 'vitest';
import { totalOf } from '../../../src-common/consequence-tables.ts';
import { gridInDegrees, RADIANS, RADIUS, zoneArea } from '../../support/ocean.ts';
import { geojson, ring } from '../model/support.ts';
import { assess } from './support.ts';

it('counts people, land, roads and places across the date line', async () => {
  const files = {
    ...gridInDegrees('dem', [178, 60, 182, 62], 0.1, () => 1),
    ...gridInDegrees('people', [-180, 59, 180, 63], 0.5, (x) => (x < 0 ? 100 : 1)),
    'roads.geojson': geojson([
      [
        'LineString',
        [
          [179, 61.05],
          [-179, 61.05],
        ],
        { name: 'Coast' },
      ],
    ]),
    'places.geojson': geojson([['Polygon', [ring(-179.52, 61.01, -179.51, 61.02)], { name: 'School' }]]),
  };
  const exposure = {
    population: { file: 'people.asc' },
    roads: { file: 'roads.geojson', nameField: 'name' },
    facilities: { file: 'places.geojson', nameField: 'name' },
  };
  const found = await assess({ crs: 'EPSG:4326', exposure }, files, (x) => x > 180 && { depth: 1, arrival: 10 });
  expect(found.warnings).toEqual([]);
  expect(found.exposed.people).toBeCloseTo(1616, 6);
  expect(totalOf(found.people)).toBeCloseTo(1600, 6);
  expect(totalOf(found.area) / zoneArea(180, 60, 182, 62)).toBeCloseTo(1, 12);
  expect(found.roads[0].length / (RADIUS * RADIANS * Math.cos(61.05 * RADIANS))).toBeCloseTo(1, 6);
  expect(found.read('consequences_facilities.csv')).toMatch(/,longitude,latitude\nSchool,H\d,10,1,180.485,61.015\n/);
});
