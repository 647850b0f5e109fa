import * as z from 'zod';
import { EARTH_RADIUS, MOST_LATITUDE, type Globe } from '../globe.ts';
import type { Problem } from '../input-error.ts';
import type { Project } from './schema.ts';

/** The `crs` that puts a project on the sphere. */
export const SPHERE_CRS = 'EPSG:4326';

export const isOnSphere = ({ crs }: { crs?: string }): boolean => crs?.toUpperCase() === SPHERE_CRS;

export const globeOf = (project: { crs?: string }): Globe => (isOnSphere(project) ? { radius: EARTH_RADIUS } : {});

const longitude = z.number().min(-360).max(720);
const latitude = z.number().min(-MOST_LATITUDE).max(MOST_LATITUDE);

const extent = z
  .strictObject({
    west: longitude.max(360).describe('The western longitude, degrees.'),
    east: longitude.describe('The eastern longitude, degrees.'),
    south: latitude.describe('The southern latitude, degrees.'),
    north: latitude.describe('The northern latitude, degrees.'),
  })
  .refine(({ west, east }) => west !== east, { path: ['east'], error: 'is the same as west. Move them apart.' })
  .refine(({ west, east }) => east - west <= 360 && west - east < 360, {
    path: ['east'],
    error: 'is more than 360° from west. The grid goes round the earth once at most.',
  })
  .refine(({ south, north }) => north > south, { path: ['north'], error: 'must be greater than south.' });

/** The keys of `grid` that apply on the sphere. */
export const sphereKeys = {
  cellMinutes: z
    .number()
    .positive()
    .max(600)
    .optional()
    .describe("On the sphere: the finest cell, in arc minutes. Default: the first terrain's."),
  extent: extent
    .optional()
    .describe('On the sphere: the part of the terrain to use, in degrees, from west eastwards. Default: all.'),
};

/** The cell that a project asks for, in the unit of its coordinates. */
export const cellSizeOf = ({
  cellSize,
  cellMinutes,
}: {
  cellSize?: number;
  cellMinutes?: number;
}): number | undefined => (cellMinutes === undefined ? cellSize : cellMinutes / 60);

/** The key of `grid` that asks for such a cell. */
export const cellKeyFor = ({ radius }: Globe, size: number): { cellSize: number } | { cellMinutes: number } =>
  radius === undefined ? { cellSize: size } : { cellMinutes: Number((60 * size).toPrecision(14)) };

/** What the solver has only on a plane, by its key. */
const PLANE_ONLY = {
  dams: 'dams',
  structures: 'weirs, levees, bridges and culverts',
  flowLines: 'flow lines',
  walls: 'slanted walls',
  dispersion: 'dispersive waves',
};

export const isPlaneOnly = (key: string): boolean => Object.hasOwn(PLANE_ONLY, key);

const isGiven = (value: unknown): boolean => (Array.isArray(value) ? value.length > 0 : Boolean(value));

/** The keys that belong to the plane in a project on the sphere, and the other way round. */
export function sphereProblems(project: Project): Problem[] {
  const { grid, rotation } = project;
  const problems: Problem[] = [];
  const refuse = (field: string, value: unknown, message: string): void => {
    if (isGiven(value)) problems.push({ field, message });
  };
  if (!isOnSphere(project)) {
    const only = `applies only on the sphere. Set "crs": "${SPHERE_CRS}", or`;
    refuse('grid.cellMinutes', grid.cellMinutes, `${only} give "cellSize" in metres.`);
    refuse('grid.extent', grid.extent, `${only} use an "outline".`);
    refuse('rotation', rotation === 'earth', `"earth" ${only} give { "latitude": … }.`);
    return problems;
  }
  const minutes = 'Give "cellMinutes" instead: an arc minute is 1,853 m from south to north.';
  refuse('grid.cellSize', grid.cellSize, `is in metres, but cells on the sphere are in arc minutes. ${minutes}`);
  refuse('rotation', typeof rotation === 'object', 'follows latitude on the sphere. Write "rotation": "earth".');
  for (const [key, things] of Object.entries(PLANE_ONLY)) {
    const cure = 'Remove them, or name a system in metres in "crs".';
    refuse(key, project[key as keyof Project], `${things} are not supported on the sphere. ${cure}`);
  }
  return problems;
}
