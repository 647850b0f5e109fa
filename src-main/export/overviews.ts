/** Values row by row from the south; NaN is nodata. */
export interface Picture {
  columns: number;
  rows: number;
  values: Float32Array | Float64Array;
}

/** How cells merge. A hazard keeps its worst value, so that a map seen from afar never looks safer than it is. */
export type Merging = 'mean' | 'max' | 'min';

/** A reader stretches an overview over the whole extent, so where a side is odd its cells are not quite twice as wide. */
const borders = (fine: number, coarse: number): number[] =>
  Array.from({ length: coarse + 1 }, (_, index) => Math.round((index * fine) / coarse));

function halved(fine: Picture, merging: Merging): Picture {
  const [columns, rows] = [Math.ceil(fine.columns / 2), Math.ceil(fine.rows / 2)];
  const [across, up] = [borders(fine.columns, columns), borders(fine.rows, rows)];
  const values = new Float32Array(columns * rows);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      let merged = NaN;
      let count = 0;
      for (let y = up[row]; y < up[row + 1]; y++) {
        for (let x = across[column]; x < across[column + 1]; x++) {
          const value = fine.values[y * fine.columns + x];
          if (!Number.isFinite(value)) continue;
          if (count++ === 0) merged = value;
          else if (merging === 'mean') merged += (value - merged) / count;
          else merged = merging === 'max' ? Math.max(merged, value) : Math.min(merged, value);
        }
      }
      values[row * columns + column] = merged;
    }
  }
  return { columns, rows, values };
}

/** The picture, then ever smaller copies until one fits in a block. */
export function* withOverviews(picture: Picture, block: number, merging: Merging): Generator<Picture> {
  yield picture;
  while (Math.max(picture.columns, picture.rows) > block) yield (picture = halved(picture, merging));
}
