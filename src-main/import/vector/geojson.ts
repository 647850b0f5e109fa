import type { Geometry, Position } from 'geojson';
import { parse } from 'node:path';
import type { FieldValue, VectorFeature } from '../../../src-common/vector.ts';
import { parseLooseJson } from '../../project/parse-json.ts';
import { occursOver } from '../count-marks.ts';
import { fileError, readText } from '../files.ts';
import { NO_REFERENCE, type SpatialReference } from '../raster.ts';
import { referenceFromEpsg, referenceFromWkt, WGS84 } from '../reproject.ts';
import { boundsOf, canBeDegrees, closed } from './geometry.ts';
import { Budget, chooseLayer, VECTOR_LIMITS, type VectorFile, type VectorOptions } from './vector-file.ts';

type Json = Record<string, unknown>;

/** How many lists lie around a position. */
const DEPTHS = new Map<unknown, number>(
  Object.entries({ Point: 0, MultiPoint: 1, LineString: 1, MultiLineString: 2, Polygon: 2, MultiPolygon: 3 }),
);

const isObject = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function geometryOf(json: unknown, budget: Budget, fail: (message: string) => Error, nesting = 0): Geometry | null {
  if (json === null || json === undefined) return null;
  if (!isObject(json) || nesting > VECTOR_LIMITS.nesting) throw fail('is not a geometry');
  const { type, coordinates, geometries } = json;
  if (type === 'GeometryCollection' && Array.isArray(geometries)) {
    return { type, geometries: geometries.flatMap((part) => geometryOf(part, budget, fail, nesting + 1) ?? []) };
  }
  const depth = DEPTHS.get(type);
  if (depth === undefined) throw fail('has no known type of geometry');
  const walk = (list: unknown, left: number): unknown[] => {
    if (!Array.isArray(list)) throw fail(`has coordinates that do not suit a ${type}`);
    if (left === 0) {
      if (!Number.isFinite(list[0]) || !Number.isFinite(list[1])) throw fail('has a position that is not two numbers');
      budget.spend('vertices', 1);
      return list.slice(0, Number.isFinite(list[2]) ? 3 : 2);
    }
    const parts = list.map((part) => walk(part, left - 1));
    return left === 1 && String(type).endsWith('Polygon') ? closed(parts as Position[]) : parts;
  };
  if (Array.isArray(coordinates) && coordinates.length === 0) return null;
  return { type, coordinates: walk(coordinates, depth) } as Geometry;
}

function propertiesOf(json: unknown): Record<string, FieldValue> {
  const flat = (value: unknown): unknown => (typeof value === 'object' && value ? JSON.stringify(value) : value);
  const entries = isObject(json) ? Object.entries(json) : [];
  return Object.fromEntries(entries.map(([field, value]) => [field, flat(value) as FieldValue]));
}

/** The `crs` member of the 2008 specification. Positions have x first, whatever order the system's axes are in. */
function statedReference(path: string, crs: unknown): SpatialReference {
  const { name, code, urn, href } = isObject(crs) && isObject(crs.properties) ? crs.properties : ({} as Json);
  const stated = typeof code === 'number' ? `EPSG:${code}` : (name ?? code ?? urn ?? href ?? crs);
  const text = typeof stated === 'string' ? stated.trim() : '';
  if (/CRS:?84h?$/i.test(text)) return WGS84;
  // In a compound system, the horizontal one comes first.
  const epsg = text.includes('[') ? undefined : /(?:^|EPSG(?:[:/][\d.]*)?[:/])(\d{4,6})(?![\d.:])/i.exec(text)?.[1];
  const reference = epsg ? referenceFromEpsg(Number(epsg)) : referenceFromWkt(text);
  if (reference) return reference;
  throw fileError(path, `its "crs", ${JSON.stringify(text.slice(0, 80))}, is unknown. Export it with an EPSG code.`);
}

export async function readGeoJson(path: string, options: VectorOptions): Promise<VectorFile> {
  const warnings: string[] = [];
  const text = await readText(path, VECTOR_LIMITS.textBytes, (warning) => warnings.push(warning));
  const budget = new Budget(path);
  // Each vertex is a list, and a feature has a few lists and objects of its own.
  const { features: mostFeatures, vertices: mostVertices } = VECTOR_LIMITS;
  if (occursOver(text, '[', mostVertices + 4 * mostFeatures)) budget.spend('vertices', Infinity);
  if (occursOver(text, '{', 5 * mostFeatures)) budget.spend('features', Infinity);
  const root = parseLooseJson(text, (message) => fileError(path, message));
  const isCollection = isObject(root) && root.type === 'FeatureCollection';
  const entries = isCollection ? root.features : [root];
  if (!isObject(root) || typeof root.type !== 'string' || root.type === 'Topology' || !Array.isArray(entries)) {
    throw fileError(path, 'is JSON, but not GeoJSON: it has no list of features. Export it as GeoJSON.');
  }
  const layers = [typeof root.name === 'string' ? root.name : parse(path).name];
  const layer = chooseLayer(path, layers, options);
  budget.spend('features', entries.length);
  const features = entries.map((entry: unknown, index): VectorFeature => {
    const fail = (message: string): Error => fileError(path, `feature ${index + 1} ${message}. Correct or remove it.`);
    if (!isObject(entry)) throw fail('is not a feature');
    const geometry = geometryOf(entry.type === 'Feature' || 'geometry' in entry ? entry.geometry : entry, budget, fail);
    return { type: 'Feature', geometry, properties: propertiesOf(entry.properties) };
  });

  const bounds = boundsOf(features);
  const isDegrees = !bounds || canBeDegrees(bounds);
  const reference = root.crs ? statedReference(path, root.crs) : isDegrees ? WGS84 : NO_REFERENCE;
  if (!root.crs && !isDegrees) {
    warnings.push(
      `${path} names no coordinate system, and its numbers cannot be longitude and latitude, so it is taken to be in the project's.`,
    );
  }
  return { format: 'GeoJSON', features, reference, layers, layer, inputs: [path], warnings };
}
