import { referenceFromWkt } from '../prj.ts';
import { NO_REFERENCE, type SpatialReference } from '../raster.ts';

export interface Datum {
  name: string;
  /** m */
  semiMajorAxis: number;
  /** 0 for a sphere. */
  inverseFlattening: number;
  toWgs84?: number[];
}

export interface Projection {
  name: string;
  /** As well-known text names the method and its parameters. Angles are in degrees, and lengths in the unit. */
  method: string;
  parameters: Record<string, number>;
  metresPerUnit: number;
}

export const WGS84_DATUM: Datum = { name: 'WGS_1984', semiMajorAxis: 6378137, inverseFlattening: 298.257223563 };

export const inverseFlatteningOf = (major: number, minor: number): number =>
  major === minor ? 0 : major / (major - minor);

const quoted = (name: string): string => `"${name.replace(/[^\w ./()+-]/g, '_')}"`;

/** For formats that list a system's parameters. Without a projection it is longitude and latitude. */
export function referenceFromParameters(datum: Datum, projection?: Projection): SpatialReference | undefined {
  const { name, semiMajorAxis, inverseFlattening, toWgs84 } = datum;
  const numbers = [
    semiMajorAxis,
    inverseFlattening,
    ...(toWgs84 ?? []),
    ...Object.values(projection?.parameters ?? {}),
  ];
  if (!numbers.every(Number.isFinite) || semiMajorAxis < 6e6) return undefined;
  const shift = toWgs84 ? `,TOWGS84[${toWgs84.join()}]` : '';
  const geographic =
    `GEOGCS[${quoted(name)},DATUM[${quoted(name)},SPHEROID["unnamed",${semiMajorAxis},${inverseFlattening}]${shift}],` +
    'PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]';
  if (!projection) return referenceFromWkt(geographic);
  const parameters = Object.entries(projection.parameters).map(([key, value]) => `PARAMETER["${key}",${value}]`);
  return referenceFromWkt(
    `PROJCS[${quoted(projection.name)},${geographic},PROJECTION["${projection.method}"],${parameters.join()},` +
      `${unitOf(projection.metresPerUnit)}]`,
  );
}

const unitOf = (metres: number): string => `UNIT["${metres === 1 ? 'metre' : 'unit'}",${metres}]`;

/** Tied to no place on earth, but with a known unit. */
export function localReference(metresPerUnit: number): SpatialReference {
  return (metresPerUnit !== 1 && referenceFromWkt(`LOCAL_CS["local",${unitOf(metresPerUnit)}]`)) || NO_REFERENCE;
}

export const unknownSystem = (path: string, name: string): string =>
  `${path} is in a coordinate system that Freshet cannot read from it (${name}), so it was taken to be local. ` +
  'To place it on the earth, put its .prj file beside it.';
