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

/** Merges the one or two cells of a row under each coarse cell into `merged`, which starts as NaN. */
type RowMerger = (row: Picture['values'], across: number[], merged: Float64Array, counts: Uint8Array) => void;

const meanOfRow: RowMerger = (row, across, merged, counts) => {
  for (let column = 0; column < merged.length; column++) {
    for (let x = across[column]; x < across[column + 1]; x++) {
      const value = row[x];
      if (!Number.isFinite(value)) continue;
      merged[column] = ++counts[column] === 1 ? value : merged[column] + (value - merged[column]) / counts[column];
    }
  }
};

/** The greatest if `sign` is 1, and the least if it is −1. */
function extremeOfRow(row: Picture['values'], across: number[], merged: Float64Array, sign: number): void {
  for (let column = 0; column < merged.length; column++) {
    const first = sign * row[across[column]];
    const second = sign * row[across[column + 1] - 1];
    let most = sign * merged[column];
    if (Number.isFinite(first) && !(most >= first)) most = first;
    if (Number.isFinite(second) && !(most >= second)) most = second;
    merged[column] = sign * most;
  }
}

const MERGERS: Record<Merging, RowMerger> = {
  mean: meanOfRow,
  max: (row, across, merged) => extremeOfRow(row, across, merged, 1),
  min: (row, across, merged) => extremeOfRow(row, across, merged, -1),
};

function halved(fine: Picture, merging: Merging): Picture {
  const [columns, rows] = [Math.ceil(fine.columns / 2), Math.ceil(fine.rows / 2)];
  const [across, up] = [borders(fine.columns, columns), borders(fine.rows, rows)];
  const values = new Float32Array(columns * rows);
  const [merged, counts] = [new Float64Array(columns), new Uint8Array(columns)];
  for (let row = 0; row < rows; row++) {
    merged.fill(NaN);
    counts.fill(0);
    for (let y = up[row]; y < up[row + 1]; y++) {
      MERGERS[merging](fine.values.subarray(y * fine.columns, (y + 1) * fine.columns), across, merged, counts);
    }
    values.set(merged, row * columns);
  }
  return { columns, rows, values };
}

/** The picture, then ever smaller copies until one fits in a block. */
export function* withOverviews(picture: Picture, block: number, merging: Merging): Generator<Picture> {
  yield picture;
  while (Math.max(picture.columns, picture.rows) > block) yield (picture = halved(picture, merging));
}
