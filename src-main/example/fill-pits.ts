import FlatQueue from 'flatqueue';

/**
 * Raises hollows until every cell drains to an outlet through the sides of cells, falling by at least `fall` at each
 * step: the Priority-Flood of Barnes, Lehman and Mulla (2014).
 */
export function fillPits(
  heights: Float64Array,
  columns: number,
  fall: number,
  isOutlet: (cell: number) => boolean,
): void {
  const queue = new FlatQueue<number>();
  const reached = new Uint8Array(heights.length);
  const reach = (cell: number, lowest: number): void => {
    if (reached[cell]) return;
    reached[cell] = 1;
    heights[cell] = Math.max(heights[cell], lowest);
    queue.push(cell, heights[cell]);
  };
  for (let cell = 0; cell < heights.length; cell++) if (isOutlet(cell)) reach(cell, -Infinity);
  for (let cell = queue.pop(); cell !== undefined; cell = queue.pop()) {
    const lowest = heights[cell] + fall;
    if (cell % columns > 0) reach(cell - 1, lowest);
    if (cell % columns < columns - 1) reach(cell + 1, lowest);
    if (cell >= columns) reach(cell - columns, lowest);
    if (cell + columns < heights.length) reach(cell + columns, lowest);
  }
}
