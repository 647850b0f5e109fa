/** The corners of a raster, in an order that does not depend on which way its rows run. */
export function cornersOf({ transform: [x, xc, xr, y, yc, yr], columns, rows }) {
  const corners = [0, columns].flatMap((column) =>
    [0, rows].map((row) => [x + column * xc + row * xr, y + column * yc + row * yr]),
  );
  return [0, 1].flatMap((axis) => corners.map((corner) => corner[axis]).sort((one, other) => one - other));
}

/** The values row by row from the north. */
export async function northUp(raster) {
  const { columns, rows, transform } = raster;
  const values = await raster.read();
  if (transform[5] < 0) return values;
  return values.map((_, cell) => values[(rows - 1 - Math.floor(cell / columns)) * columns + (cell % columns)]);
}
