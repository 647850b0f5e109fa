import { cellsAlongLine, forEachCellInPolygon, inCells } from '../../src-common/geometry-grid.ts';
import { closed, segmentsOf, type Point } from '../../src-common/geometry.ts';
import type { CutCells, Grid } from '../../src-common/model.ts';
import type { Ground } from './ground.ts';
import { isParted, lengthOfSpans, openArea, openingsOf, openRim, pointOnRim } from './walls/cell-rim.ts';
import { CoveredLines, type Segment, type Span } from './walls/covered-lines.ts';

/** A cut cell keeps its whole volume, so one with less open would be a false pond. More than this roughens a wall. */
const LEAST_OPEN_AREA = 2e-4;
/** In faces. A square corner that pokes through a cell cuts off no more of its rim than one. */
const THIN_WALL_RIM = 1.2;

export interface Cut {
  /** Absent if the walls follow the cells' faces. */
  cutCells?: CutCells;
  /** Where a wall is too thin for the cells, and was widened to keep it tight. */
  widened: number[];
}

/** Without those that are walked both ways, as the way to a hole is: they bound nothing. */
function sidesOf(polygon: readonly Point[]): Segment[] {
  const sides = new Map<string, Segment>();
  for (const side of segmentsOf(closed(polygon))) {
    const key = side.map(String).sort().join(' ');
    if (!sides.delete(key)) sides.set(key, side);
  }
  return [...sides.values()];
}

/** The faces of the grid, with the parts that walls leave open. */
class Faces {
  /** Those that run from west to east, and those that run from south to north. */
  private readonly lines: [CoveredLines, CoveredLines];

  constructor(
    private readonly grid: Grid,
    outlines: readonly Segment[][],
  ) {
    this.lines = [new CoveredLines(0, grid.rows), new CoveredLines(1, grid.columns)];
    for (const sides of outlines) for (const lines of this.lines) lines.coverPolygon(sides);
  }

  cornerOf(cell: number): Point {
    return [cell % this.grid.columns, Math.floor(cell / this.grid.columns)];
  }

  /** In the order of SIDES. */
  openAround(cell: number): Span[][] {
    const [x, y] = this.cornerOf(cell);
    const [level, upright] = this.lines;
    return [upright.openOn(x, y), upright.openOn(x + 1, y), level.openOn(y, x), level.openOn(y + 1, x)];
  }

  /** `span` is a part of the cell's rim, on one face. */
  close(cell: number, span: Span): void {
    const corner = this.cornerOf(cell);
    const ends = span.map(pointOnRim);
    const axis = Math.floor(span[0]) % 2;
    const [from, to] = ends.map((end) => corner[axis] + end[axis]).sort((one, other) => one - other);
    this.lines[axis].cover(corner[1 - axis] + ends[0][1 - axis], [from, to]);
  }
}

/** A cell has one level, so of the waters that a wall parts it keeps only the one with the widest opening. */
function sealPartedCells(faces: Faces, sidesByCell: Map<number, Segment[]>): number[] {
  const cutOff = new Map<number, Span[]>();
  for (const [cell, sides] of sidesByCell) {
    // One straight side leaves one opening.
    if (sides.length < 2) continue;
    const openings = openingsOf(openRim(faces.openAround(cell)));
    if (openings.length < 2) continue;
    const [x, y] = faces.cornerOf(cell);
    const local = ([east, north]: Point): Point => [east - x, north - y];
    const within = sides.map(([from, to]): Segment => [local(from), local(to)]);
    if (!isParted(openings, within)) continue;
    const [, ...lesser] = openings.sort((one, other) => lengthOfSpans(other) - lengthOfSpans(one));
    cutOff.set(cell, lesser.flat());
  }
  for (const [cell, spans] of cutOff) for (const span of spans) faces.close(cell, span);
  return [...cutOff].filter(([, spans]) => lengthOfSpans(spans) > THIN_WALL_RIM).map(([cell]) => cell);
}

/** The cell beyond a face, in the order of SIDES. */
function cellBeyond(
  { columns, rows }: Grid,
  cell: number,
  face: number,
  wraps: readonly boolean[],
): number | undefined {
  const [count, stride] = face < 2 ? [columns, 1] : [rows, columns];
  const from = Math.floor(cell / stride) % count;
  const to = from + (face % 2 ? 1 : -1);
  return (to >= 0 && to < count) || wraps[face >> 1] ? cell + (((to + count) % count) - from) * stride : undefined;
}

/**
 * Makes the cells inside the polygons solid in `ground.bed`, and gives those that they cut. `wraps` says whether the
 * grid is periodic from west to east, and from south to north.
 */
export function cutCells(
  { grid, bed }: Ground,
  polygons: readonly (readonly Point[])[],
  wraps: readonly boolean[] = [false, false],
): Cut {
  const inUnits: Grid = { ...grid, west: 0, south: 0, cellSize: 1 };
  const outlines = polygons.map((polygon) => sidesOf(polygon.map((point) => inCells(grid, point))));
  const sidesByCell = new Map<number, Segment[]>();
  for (const side of outlines.flat()) {
    for (const cell of cellsAlongLine(inUnits, side).keys()) {
      if (!Number.isNaN(bed[cell]))
        sidesByCell
          .set(cell, sidesByCell.get(cell) ?? [])
          .get(cell)!
          .push(side);
    }
  }
  const faces = new Faces(grid, outlines);
  const widened = sealPartedCells(faces, sidesByCell);

  for (const polygon of polygons) {
    forEachCellInPolygon(grid, polygon, (cell) => sidesByCell.has(cell) || (bed[cell] = NaN));
  }
  const sharesByCell = new Map<number, number[]>();
  const measure = (cell: number): void => {
    const around = faces.openAround(cell);
    sharesByCell.set(cell, around.map(lengthOfSpans));
    if (openArea(openRim(around)) < LEAST_OPEN_AREA) bed[cell] = NaN;
  };
  for (const cell of sidesByCell.keys()) measure(cell);
  // No side runs through a cell that has a wall along its face, or beyond a periodic edge.
  for (const cell of sidesByCell.keys()) {
    sharesByCell.get(cell)!.forEach((share, face) => {
      const beyond = cellBeyond(grid, cell, face, wraps);
      if (share < 1 && beyond !== undefined && !Number.isNaN(bed[beyond]) && !sharesByCell.has(beyond)) measure(beyond);
    });
  }

  const [cells, open]: number[][] = [[], []];
  for (const cell of Int32Array.from(sharesByCell.keys()).sort()) {
    if (Number.isNaN(bed[cell])) continue;
    let isCut = false;
    const shares = sharesByCell.get(cell)!.map((own, face) => {
      const beyond = cellBeyond(grid, cell, face, wraps) ?? -1;
      if (Number.isNaN(bed[beyond])) return 0;
      // These differ only across a periodic edge.
      const share = Math.min(own, sharesByCell.get(beyond)?.[face ^ 1] ?? 1);
      isCut ||= share < 1;
      return share;
    });
    if (shares.every((share) => share === 0)) bed[cell] = NaN;
    else if (isCut) {
      cells.push(cell);
      open.push(...shares);
    }
  }
  const cut = { cells: Int32Array.from(cells), open: Float32Array.from(open) };
  return { ...(cells.length > 0 && { cutCells: cut }), widened };
}
