export interface Upland {
  columns: number;
  rows: number;
  cellSize: number;
  /** The slope of a stream that drains one hectare; 0 on the valley floor, where all streams end. */
  steepness: Float64Array;
  /** A first guess at the heights, which seeds the pattern of streams. It need not drain. */
  heights: Float64Array;
}

/** Flint's law: a graded stream's slope falls as this power of the area it drains. */
const CONCAVITY = 0.55;
/** Hillsides slide before they get steeper than this many times `steepness`. */
const STEEPEST_HILLSIDE = 1.2;
const PASSES = 14;
// prettier-ignore
const NEIGHBOURS = [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1]];

/** For each cell, the neighbour that it drains to. Chance in the choice keeps streams off the lines of the grid. */
function findReceivers({ columns, rows, steepness, heights }: Upland, chance: Float64Array): Int32Array {
  const receivers = Int32Array.from(heights.keys());
  for (let cell = 0; cell < heights.length; cell++) {
    if (steepness[cell] === 0) continue;
    const column = cell % columns;
    const row = (cell - column) / columns;
    let steepest = 0;
    for (let way = 0; way < NEIGHBOURS.length; way++) {
      const x = column + NEIGHBOURS[way][0];
      const y = row + NEIGHBOURS[way][1];
      if (x < 0 || x >= columns || y < 0 || y >= rows) continue;
      const fall = (heights[cell] - heights[y * columns + x]) * chance[8 * cell + way] * (way % 2 ? Math.SQRT1_2 : 1);
      if (fall > steepest) {
        steepest = fall;
        receivers[cell] = y * columns + x;
      }
    }
  }
  return receivers;
}

/** Every cell comes before its receiver. */
function downstreamOrder(receivers: Int32Array): Int32Array {
  const donors = new Uint8Array(receivers.length);
  for (let cell = 0; cell < receivers.length; cell++) if (receivers[cell] !== cell) donors[receivers[cell]]++;
  const order = new Int32Array(receivers.length);
  let end = 0;
  for (let cell = 0; cell < receivers.length; cell++) if (donors[cell] === 0) order[end++] = cell;
  for (let next = 0; next < end; next++) {
    const receiver = receivers[order[next]];
    if (receiver !== order[next] && --donors[receiver] === 0) order[end++] = receiver;
  }
  return order;
}

/**
 * Turns `heights`, which must drain to the floor, into hills in balance with their streams: the steady state of the
 * stream-power law, found by routing the water and regrading the streams in turn.
 */
export function erodeHills(upland: Upland, random: () => number): void {
  const { columns, cellSize, steepness, heights } = upland;
  const chance = new Float64Array(8 * heights.length).map(() => 0.35 + random());
  for (let pass = 0; pass < PASSES; pass++) {
    const receivers = findReceivers(upland, chance);
    const order = downstreamOrder(receivers);
    const hectares = new Float64Array(heights.length).fill(cellSize ** 2 / 1e4);
    for (const cell of order) if (receivers[cell] !== cell) hectares[receivers[cell]] += hectares[cell];
    for (const cell of order.reverse()) {
      const offset = Math.abs(receivers[cell] - cell);
      if (offset === 0) continue;
      const length = offset === 1 || offset === columns ? cellSize : cellSize * Math.SQRT2;
      const slope = steepness[cell] * Math.min(hectares[cell] ** -CONCAVITY, STEEPEST_HILLSIDE);
      heights[cell] = heights[receivers[cell]] + slope * length;
    }
  }
}
