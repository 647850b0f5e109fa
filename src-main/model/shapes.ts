import { basename } from 'node:path';
import type { Geometry, Position } from 'geojson';
import { describeCrs, isLocal, type Crs } from '../../src-common/crs.ts';
import { closed, lengthOf, type Point } from '../../src-common/geometry.ts';
import { fieldError, InputError } from '../../src-common/input-error.ts';
import { isFromFile, type ShapeSource } from '../../src-common/project/shapes.ts';
import type { VectorFile } from '../import/vector/vector-file.ts';
import { resolveInput } from '../project/load-project.ts';
import { fieldsOf, pickFeatures, type Origin } from './pick-features.ts';
import type { Build } from './terrain.ts';

/** One polygon, line or point, in the model's coordinates. A feature of several parts gives one for each. */
export interface Shape extends Origin {
  points: readonly Point[];
}

type Kind = 'polygon' | 'line' | 'point';

/** One outline that goes to each hole and back by the same way, which the even-odd rule does not see. */
function joinRings([outer = [], ...holes]: Position[][]): Position[] {
  return [outer, ...holes.map((hole) => [...hole, outer[0]])].flat();
}

function partsOf(geometry: Geometry | null, kind: Kind): Position[][] {
  if (geometry?.type === 'GeometryCollection') return geometry.geometries.flatMap((part) => partsOf(part, kind));
  if (kind === 'point' && geometry?.type === 'Point') return [[geometry.coordinates]];
  if (kind === 'point' && geometry?.type === 'MultiPoint') return geometry.coordinates.map((point) => [point]);
  if (kind === 'line' && geometry?.type === 'LineString') return [geometry.coordinates];
  if (kind === 'line' && geometry?.type === 'MultiLineString') return geometry.coordinates;
  if (kind === 'polygon' && geometry?.type === 'Polygon') return [joinRings(geometry.coordinates)];
  if (kind === 'polygon' && geometry?.type === 'MultiPolygon') return geometry.coordinates.map(joinRings);
  return [];
}

const hasExtent = (points: readonly Point[], kind: Kind): boolean =>
  points.length > 0 && (kind === 'point' || lengthOf(closed(points)) > 0);

/** Gives a project's shapes, whether they stand in it or in files. Each file is read once. */
export class Shapes {
  private readonly files = new Map<string, Promise<VectorFile>>();

  constructor(
    private readonly build: Build,
    private readonly crs: Crs,
  ) {}

  /** `entry` and `key` say where the shape is in the project. Errors name only the key. */
  polygons(shape: readonly Point[] | ShapeSource, entry: string, key = 'polygon'): Promise<Shape[]> {
    return this.read(shape, 'polygon', entry, key);
  }

  lines(shape: readonly Point[] | ShapeSource, entry: string): Promise<Shape[]> {
    return this.read(shape, 'line', entry, 'line');
  }

  /** `owner` is what has the line, such as "a dam". */
  async oneLine(shape: readonly Point[] | ShapeSource, entry: string, owner: string): Promise<readonly Point[]> {
    const lines = await this.lines(shape, entry);
    if (lines.length === 1) return lines[0].points;
    const cure = 'Pick it with "where": { "FIELD": VALUE }, or join its parts.';
    throw fieldError('line', `the file gives ${lines.length} lines, and ${owner} has one. ${cure}`);
  }

  points(shape: Point | ShapeSource, entry: string): Promise<Shape[]> {
    return this.read(isFromFile(shape) ? shape : [shape], 'point', entry, 'at');
  }

  private async read(shape: readonly Point[] | ShapeSource, kind: Kind, entry: string, key: string): Promise<Shape[]> {
    if (!isFromFile(shape)) return [{ points: shape }];
    const under = (...keys: string[]): string => keys.filter(Boolean).join('.');
    try {
      return await this.fromFile(shape, kind, under(entry, key));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const named = (message: string): string => (error.file ? `${error.file}: ${message}` : message);
      throw new InputError(
        error.problems.map(({ field, message }) => ({ field: under(key, field || 'file'), message: named(message) })),
      );
    }
  }

  private async open(path: string, layer: string | undefined): Promise<VectorFile> {
    const { readVector } = await import('../import/vector/read-vector.ts');
    const file = await readVector(path, { layer });
    const { inputs, warnings } = this.build;
    for (const input of file.inputs) inputs.add(input);
    warnings.push(...file.warnings);
    const { crs } = file.reference;
    if (isLocal(crs) !== isLocal(this.crs)) {
      const [its, ours] = [crs, this.crs].map((system) => (isLocal(system) ? 'no known system' : describeCrs(system)));
      warnings.push(`${path} is in ${its}, and the project in ${ours}. Its coordinates are taken as they are.`);
    }
    return file;
  }

  private async fromFile({ file, layer, where }: ShapeSource, kind: Kind, field: string): Promise<Shape[]> {
    const path = resolveInput(this.build.loaded, file);
    const key = JSON.stringify([path, layer]);
    if (!this.files.has(key)) this.files.set(key, this.open(path, layer));
    const { features, reference } = await this.files.get(key)!;
    const { transformBetween } = await import('../import/reproject.ts');
    const transform = transformBetween(reference, this.crs);
    const fieldsOfFile = fieldsOf(features);

    const picked = pickFeatures(features, where);
    const parts = picked.map((index) => {
      const { geometry, properties: fields } = features[index];
      const feature = { label: `feature ${index + 1} of ${basename(path)}`, fields, fieldsOfFile };
      const moved = partsOf(geometry, kind).map((part) => part.map(([x, y]) => transform.forward([x, y])));
      if (!moved.every((points) => points.every(([x, y]) => Number.isFinite(x + y)))) {
        const cure = `Check the file's coordinate system, or leave the feature out with "where".`;
        throw fieldError('file', `${feature.label} has no place in ${describeCrs(this.crs)}. ${cure}`);
      }
      return moved.filter((points) => hasExtent(points, kind)).map((points) => ({ points, feature }));
    });
    const unused = parts.filter((shapes) => shapes.length === 0).length;
    if (unused === picked.length) {
      const among = where ? ' among the features that "where" keeps' : '';
      throw fieldError('file', `${path} has no ${kind}${among}. Choose a file or a layer of ${kind}s.`);
    }
    if (unused > 0) {
      this.build.warnings.push(
        `${field} leaves out ${unused} of ${picked.length} features of ${basename(path)}, which are not ${kind}s.`,
      );
    }
    return parts.flat();
  }
}
