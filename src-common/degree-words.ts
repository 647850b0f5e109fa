import type { Point } from './geometry.ts';
import { longitudeNear, metresPerUnit, type Globe } from './globe.ts';
import { formatMeasure, type UnitSystem } from './units.ts';

/** An angle in degrees, as whole degrees, arc minutes or arc seconds. */
export function formatArc(degrees: number): string {
  const [parts, mark] = degrees >= 1 ? [1, '°'] : degrees >= 0.999 / 60 ? [60, '′'] : [3600, '″'];
  return `${Number((degrees * parts).toPrecision(4))}${mark}`;
}

function withSide(degrees: number, decimals: number, positive: string, negative: string): string {
  const size = Number(Math.abs(degrees).toFixed(decimals));
  return size % 180 === 0 ? `${size}°` : `${size}°\u00a0${degrees > 0 ? positive : negative}`;
}

export const formatLongitude = (degrees: number, decimals = 4): string =>
  withSide(longitudeNear(degrees, 0), decimals, 'E', 'W');

export const formatLatitude = (degrees: number, decimals = 4): string => withSide(degrees, decimals, 'N', 'S');

export const formatPlace = ([x, y]: Point): string => `${formatLongitude(x)}, ${formatLatitude(y)}`;

/** For a table: to about a millimetre, or to ten centimetres on the sphere. */
export const placeColumns = (inDegrees = false): { headings: string[]; of(point: readonly number[]): number[] } => ({
  headings: inDegrees ? ['longitude', 'latitude'] : ['x_m', 'y_m'],
  of: (point) => point.map((coordinate) => Number(coordinate.toFixed(inDegrees ? 6 : 3))),
});

/** A cell's side with its unit: an arc on the sphere, and else a length as `inMetres` words it. */
export const cellWords = ({ radius }: Globe, size: number, inMetres: (metres: number) => string): string =>
  radius === undefined ? inMetres(size) : formatArc(size);

export const formatCell = (globe: Globe, size: number, units: UnitSystem): string =>
  cellWords(globe, size, (metres) => formatMeasure(metres, 'length', units, 3));

/** From south to north, m. */
export const lengthOfSide = (globe: Globe, size: number): number => size * metresPerUnit(globe, 0)[1];
