/** The corner of a cell and, as an index into STEPS, the way along the cell's side that starts there. */
export interface Side {
  x: number;
  y: number;
  heading: number;
}

/** East, north, west and south. */
export const STEPS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
] as const;
/** From a corner, the cell to the left of each heading. */
const LEFT = [
  [0, 0],
  [-1, 0],
  [-1, -1],
  [0, -1],
] as const;
const [TURN_LEFT, TURN_RIGHT] = [1, 3];

/** Cells row by row from the south. */
export interface Cells {
  columns: number;
  rows: number;
}

/** The index of the cell on the left of a side, or -1 beyond the grid. */
export function leftOf({ columns, rows }: Cells, { x, y, heading }: Side): number {
  const column = x + LEFT[heading][0];
  const row = y + LEFT[heading][1];
  return column < 0 || row < 0 || column >= columns || row >= rows ? -1 : row * columns + column;
}

export const rightOf = (cells: Cells, { x, y, heading }: Side): number =>
  leftOf(cells, { x, y, heading: (heading + TURN_RIGHT) % 4 });

export const endOf = ({ x, y, heading }: Side): [number, number] => [x + STEPS[heading][0], y + STEPS[heading][1]];

/** Numbers from 1 the patches of cells that share sides. Other cells get 0. */
function labelPatches({ columns, rows }: Cells, isInside: (cell: number) => boolean): Int32Array {
  const labels = new Int32Array(columns * rows);
  const waiting: number[] = [];
  let count = 0;
  const reach = (cell: number): void => {
    if (labels[cell] !== 0 || !isInside(cell)) return;
    labels[cell] = count;
    waiting.push(cell);
  };
  for (let seed = 0; seed < labels.length; seed++) {
    if (labels[seed] !== 0 || !isInside(seed)) continue;
    count++;
    reach(seed);
    while (waiting.length > 0) {
      const cell = waiting.pop()!;
      if (cell % columns > 0) reach(cell - 1);
      if (cell % columns < columns - 1) reach(cell + 1);
      if (cell >= columns) reach(cell - columns);
      if (cell + columns < labels.length) reach(cell + columns);
    }
  }
  return labels;
}

/**
 * The rings round each patch of cells, with the patch on their left. A patch's first ring is its outside, and the rest
 * are its holes. Where a patch meets itself at a corner, a ring keeps to the cell that is not in it. So rings may touch
 * each other at a point but never themselves, as OGC's Simple Features require.
 */
export function* traceRings(
  cells: Cells,
  isInside: (cell: number) => boolean,
): Generator<{ patch: number; sides: Side[] }> {
  const labels = labelPatches(cells, isInside);
  const labelAt = (cell: number): number => (cell < 0 ? 0 : labels[cell]);
  // Every ring has a side that heads east, along the south of one of its cells.
  const isTraced = new Uint8Array(labels.length);
  for (let cell = 0; cell < labels.length; cell++) {
    const patch = labels[cell];
    if (patch === 0 || isTraced[cell] || labelAt(cell - cells.columns) === patch) continue;
    const sides: Side[] = [];
    let side: Side = { x: cell % cells.columns, y: Math.floor(cell / cells.columns), heading: 0 };
    do {
      sides.push(side);
      if (side.heading === 0) isTraced[leftOf(cells, side)] = 1;
      const [x, y] = endOf(side);
      side = { x, y, heading: side.heading };
      if (labelAt(rightOf(cells, side)) === patch) side.heading = (side.heading + TURN_RIGHT) % 4;
      else if (labelAt(leftOf(cells, side)) !== patch) side.heading = (side.heading + TURN_LEFT) % 4;
    } while (side.heading !== 0 || leftOf(cells, side) !== cell);
    yield { patch, sides };
  }
}
