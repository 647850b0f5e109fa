// Each migration has the sizes of its own time written out, since the solver's layout moves on.
import type { Migration } from '../../src-common/format.ts';
import type { Reals } from '../../src-solver/passes/buffers.ts';
import type { Checkpoint } from './checkpoint-file.ts';

const FIELD = 256;
/** The fields of a record that format 2 drops: both drags and, on the finest level, the open share. */
const DROPPED_COARSE = [3, 7];
const DROPPED_FINEST = [3, 7, 12];

/** The pool without the fields that start at `cuts`, which are in order. */
async function* without(parts: AsyncIterable<Reals>, cuts: number[]): AsyncGenerator<Reals> {
  let [offset, from, next] = [0, 0, 0];
  for await (const part of parts) {
    const end = offset + part.length;
    while (from < end) {
      const cut = cuts[next] ?? Infinity;
      if (cut > from) yield part.subarray(from - offset, Math.min(cut, end) - offset);
      from = cut < end ? cuts[next++] + FIELD : end;
    }
    offset = end;
  }
}

function countBelow(rising: number[], limit: number): number {
  let count = 0;
  for (let stride = 2 ** 30; stride >= 1; stride /= 2) if (rising[count + stride - 1] < limit) count += stride;
  return count;
}

/** Records lose what can be worked out, and each tile gets two marks for being at rest. */
const toFormat2: Migration = (stored) => {
  const { solver, pool } = stored as unknown as Checkpoint;
  const { mesh, buffers, batch } = solver.simulation;
  const cutsOf = (records: number[], fields: number[]): number[] =>
    records.flatMap((record) => (record < 0 ? [] : fields.map((field) => record + field * FIELD)));
  const cuts = [
    ...mesh.levels.flatMap(({ tiles }, index) =>
      cutsOf(
        tiles.map(({ record }) => record),
        index + 1 < mesh.levels.length ? DROPPED_COARSE : DROPPED_FINEST,
      ),
    ),
    // Only the finest level gives records back.
    ...mesh.pool.returned.flatMap(([, starts]) => cutsOf(starts, DROPPED_FINEST)),
  ].sort((a, b) => a - b);
  const moved = (address: number): number => address - FIELD * countBelow(cuts, address);
  const levels = mesh.levels.map(({ parity, tiles }) => ({
    parity,
    tiles: tiles.map((tile) => ({
      ...tile,
      record: moved(tile.record),
      peaks: moved(tile.peaks),
      inlets: moved(tile.inlets),
    })),
  }));
  const returned = mesh.pool.returned.map(([length, starts]) => [
    length - DROPPED_FINEST.length * FIELD,
    starts.map(moved),
  ]);
  const marks = new Int32Array(11 * mesh.slots);
  for (let slot = 0; slot < mesh.slots; slot++) marks.set(buffers.marks.subarray(9 * slot, 9 * slot + 9), 11 * slot);
  const simulation = {
    ...solver.simulation,
    mesh: { ...mesh, levels, pool: { size: moved(mesh.pool.size), returned } },
    buffers: { ...buffers, marks },
    // The place of the eddy viscosity, which each batch fills.
    batch: Float64Array.of(...batch.subarray(0, 21), 0, ...batch.subarray(21)),
  };
  return {
    ...stored,
    solver: { ...solver, simulation },
    pool: { [Symbol.asyncIterator]: () => without(pool, cuts) },
  };
};

export const CHECKPOINT_MIGRATIONS = [toFormat2];
