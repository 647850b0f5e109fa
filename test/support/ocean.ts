import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { asciiGrid, box } from '../main/model/support.ts';

export const RADIUS = 6_371_000;
export const RADIANS = Math.PI / 180;

export const WGS84_PRJ =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],PRIMEM["Greenwich",0],' +
  'UNIT["Degree",0.017453292519943295]]';

/** NAME.asc and its .prj, in degrees. */
export function gridInDegrees(name, [west, south, east, north], size, heightAt) {
  const [columns, rows] = [east - west, north - south].map((span) => Math.round(span / size));
  return { [`${name}.asc`]: asciiGrid(columns, rows, heightAt, { size, west, south }), [`${name}.prj`]: WGS84_PRJ };
}

/** Of a box of longitudes and latitudes, by Archimedes, m². */
export const zoneArea = (west, south, east, north) =>
  RADIUS ** 2 * (east - west) * RADIANS * (Math.sin(north * RADIANS) - Math.sin(south * RADIANS));

/** By the haversine, m. */
export function greatCircle([x, y], [otherX, otherY]) {
  const haversine = (degrees) => Math.sin((degrees * RADIANS) / 2) ** 2;
  const sum = haversine(otherY - y) + Math.cos(y * RADIANS) * Math.cos(otherY * RADIANS) * haversine(otherX - x);
  return 2 * RADIUS * Math.asin(Math.sqrt(sum));
}

/** A level sea across the date line, from a file that goes round the earth, with an island and a hump of water. */
export function writeOcean(folder: string) {
  const floor = (x, y) => (x > -175 && x < -173 && y > 57 && y < 58 ? 100 : -4000);
  const project = {
    format: 1,
    crs: 'EPSG:4326',
    terrain: [{ file: 'world.asc' }],
    grid: { cellMinutes: 7.5, levels: 2, extent: { west: 170, east: -170, south: 50, north: 60 } },
    rotation: 'earth',
    water: [{ level: 0 }, { level: 2, polygon: box(179.5, 54.75, -179.5, 55.25) }],
    gauges: [
      { name: 'West', at: [172.95, 55.05] },
      { name: 'East', at: [-172.95, 55.05] },
    ],
    duration: 2400,
    output: { frameInterval: 1200 },
  };
  const files = { ...gridInDegrees('world', [-180, 48, 180, 62], 1, floor), 'ocean.freshet': JSON.stringify(project) };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return join(folder, 'ocean.freshet');
}
