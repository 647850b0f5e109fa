import type { Geometry, Position } from 'geojson';
import { fileError } from '../files.ts';
import { closed, gather } from './geometry.ts';
import { VECTOR_LIMITS, type Budget } from './vector-file.ts';

/** ISO well-known binary. Throws a RangeError if it is damaged. */
export function parseWkb(path: string, bytes: Uint8Array, budget: Budget): Geometry | null {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  const advance = (size: number): number => (at += size) - size;

  function geometry(nesting: number): Geometry | null {
    const order = view.getUint8(advance(1));
    const isLittle = order === 1;
    const code = view.getUint32(advance(4), isLittle);
    const [kind, extra] = [code % 1000, Math.floor(code / 1000)];
    if (order > 1 || extra > 3 || kind === 0 || kind > 17 || nesting > VECTOR_LIMITS.nesting) throw new RangeError();
    const list = <Item>(item: () => Item): Item[] => {
      const count = view.getUint32(advance(4), isLittle);
      if (at + 4 * count > bytes.length) throw new RangeError();
      return Array.from({ length: count }, item);
    };
    const number = (): number => view.getFloat64(advance(8), isLittle);
    const anyPosition = (): Position => {
      budget.spend('vertices', 1);
      const [x, y, z] = [number(), number(), extra % 2 === 1 ? number() : NaN];
      if (extra >= 2) number();
      return Number.isFinite(z) ? [x, y, z] : [x, y];
    };
    const finite = (position: Position): Position => {
      if (!position.every(Number.isFinite)) throw new RangeError();
      return position;
    };
    const line = (): Position[] => list(() => finite(anyPosition()));
    if (kind === 1) {
      const position = anyPosition();
      return Number.isNaN(position[0]) ? null : { type: 'Point', coordinates: finite(position) };
    }
    if (kind === 2 || kind === 3) {
      const coordinates = kind === 2 ? line() : list(() => closed(line()));
      return coordinates.length > 0 ? ({ type: kind === 2 ? 'LineString' : 'Polygon', coordinates } as Geometry) : null;
    }
    if (kind <= 7) return gather(list(() => geometry(nesting + 1)).filter((part) => part !== null));
    throw fileError(
      path,
      'holds curves or surfaces. Turn them into straight segments: ogr2ogr -nlt CONVERT_TO_LINEAR OUT.gpkg IN.gpkg',
    );
  }
  return geometry(0);
}
