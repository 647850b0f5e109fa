import type { Geometry, Position } from 'geojson';
import { fileError } from '../files.ts';
import { closed, gather } from './geometry.ts';
import { Budget, orDamaged } from './vector-file.ts';

// The geometry of a Shapefile. The libraries for it trust its counts, and so cannot refuse before they allocate.

const HEADER_BYTES = 100;
const [POINT, LINE, POLYGON, MULTIPOINT] = [1, 3, 5, 8];

export const looksLikeShp = (start: Buffer): boolean => start.length >= 4 && start.readInt32BE(0) === 9994;

function isClockwise(ring: Position[]): boolean {
  const [x0, y0] = ring[0];
  let sum = 0;
  for (let i = 2; i < ring.length; i++) {
    sum += (ring[i - 1][0] - x0) * (ring[i][1] - y0) - (ring[i][0] - x0) * (ring[i - 1][1] - y0);
  }
  return sum < 0;
}

/** Undefined on the ring itself. */
function holds(ring: Position[], [x, y]: Position): boolean | undefined {
  let inside = false;
  for (let i = 1; i < ring.length; i++) {
    const [a, b] = [ring[i - 1], ring[i]];
    const side = (b[0] - a[0]) * (y - a[1]) - (x - a[0]) * (b[1] - a[1]);
    if (side === 0 && (x - a[0]) * (x - b[0]) <= 0 && (y - a[1]) * (y - b[1]) <= 0) return undefined;
    if (a[1] > y !== b[1] > y && side > 0 === b[1] > a[1]) inside = !inside;
  }
  return inside;
}

function encloses(outer: Position[], inner: Position[]): boolean {
  for (const position of inner) {
    const inside = holds(outer, position);
    if (inside !== undefined) return inside;
  }
  return false;
}

/** Outer rings should run clockwise and holes the other way. Where a writer wound them all alike, nesting decides. */
function polygonsOf(rings: Position[][]): Position[][][] {
  const clockwise = rings.filter(isClockwise);
  const isWound = clockwise.length > 0 && clockwise.length < rings.length;
  const isOuter = (ring: Position[]): boolean =>
    isWound ? isClockwise(ring) : rings.filter((other) => other !== ring && encloses(other, ring)).length % 2 === 0;
  const outers = new Set(rings.filter(isOuter));
  const polygons = [...outers].map((ring) => [ring]);
  for (const hole of rings.filter((ring) => !outers.has(ring))) {
    const around = polygons.filter(([outer]) => encloses(outer, hole));
    if (around.length === 0) polygons.push([hole]);
    else around.reduce((inmost, other) => (encloses(inmost[0], other[0]) ? other : inmost)).push(hole);
  }
  return polygons;
}

function shapeOf(path: string, record: Buffer, budget: Budget): Geometry | null {
  const type = record.readInt32LE(0);
  if (type === 0) return null;
  if (type === 31) throw fileError(path, 'holds multipatches, which are 3D surfaces. Export their footprints.');
  const kind = type % 10;
  if (type > 28 || ![POINT, LINE, POLYGON, MULTIPOINT].includes(kind)) throw new RangeError();
  const hasParts = kind === LINE || kind === POLYGON;
  const parts = hasParts ? record.readUInt32LE(36) : 0;
  const count = kind === POINT ? 1 : record.readUInt32LE(hasParts ? 40 : 36);
  const start = kind === POINT ? 4 : hasParts ? 44 + 4 * parts : 40;
  const end = start + 16 * count;
  if (end > record.length) throw new RangeError();
  budget.spend('vertices', count);
  const heights = type > 10 && type < 20 ? end + (kind === POINT ? 0 : 16) : undefined;
  const positions = Array.from({ length: count }, (_, index) => {
    const [x, y] = [record.readDoubleLE(start + 16 * index), record.readDoubleLE(start + 16 * index + 8)];
    if (!Number.isFinite(x + y)) throw new RangeError();
    const z = heights === undefined ? NaN : record.readDoubleLE(heights + 8 * index);
    return Number.isFinite(z) ? [x, y, z] : [x, y];
  });
  if (!hasParts) return gather(positions.map((coordinates) => ({ type: 'Point', coordinates })));
  const lines: Position[][] = [];
  for (let part = 0; part < parts; part++) {
    const from = record.readUInt32LE(44 + 4 * part);
    const to = part + 1 < parts ? record.readUInt32LE(48 + 4 * part) : count;
    if (to < from || to > count) throw new RangeError();
    if (to > from) lines.push(positions.slice(from, to));
  }
  if (kind === LINE) return gather(lines.map((coordinates) => ({ type: 'LineString', coordinates })));
  return gather(polygonsOf(lines.map(closed)).map((coordinates) => ({ type: 'Polygon', coordinates })));
}

/** An edited file may have dead records, which only the index passes over. */
function offsetsOf(shp: Buffer, shx: Buffer | undefined, budget: Budget): number[] {
  const listing = shx ?? shp;
  const end = 2 * listing.readUInt32BE(24);
  if (!looksLikeShp(listing) || end < HEADER_BYTES || end > listing.length) throw new RangeError();
  const offsets = [];
  for (let at = HEADER_BYTES; at < end; at += shx ? 8 : 8 + 2 * shp.readUInt32BE(at + 4)) {
    budget.spend('features', 1);
    offsets.push(shx ? 2 * shx.readUInt32BE(at) : at);
  }
  return offsets;
}

export function parseShp(path: string, shp: Buffer, shx?: Buffer): (Geometry | null)[] {
  const budget = new Budget(path);
  const offsets = orDamaged(path, shx ? 'its index, the .shx file' : 'its records', () => offsetsOf(shp, shx, budget));
  return offsets.map((at, index) =>
    orDamaged(path, `feature ${index + 1}`, () => {
      const end = at + 8 + 2 * shp.readUInt32BE(at + 4);
      if (at < HEADER_BYTES || end > shp.length) throw new RangeError();
      return shapeOf(path, shp.subarray(at + 8, end), budget);
    }),
  );
}
