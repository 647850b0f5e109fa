import { asciiGrid } from '../main/model/support.ts';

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
