import fc from 'fast-check';
import { expect, it } from 'vitest';
import { CHECKPOINT_FORMAT } from '../../src-main/run/checkpoint-file.ts';

const FIELD = 256;
const fields = (values, start, count) =>
  Array.from({ length: count }, (_, field) => values[start + field * FIELD] / FIELD);

it('a pool of format 1 keeps each field at its new address, wherever the file cuts it into parts', async () => {
  // A coarse record and its maxima, a finest record that was given back, then a live one and its maxima.
  const old = Float32Array.from({ length: 50 * FIELD }, (_, index) => index);
  const tile = (record, peaks) => ({
    record: record < 0 ? -1 : record * FIELD,
    peaks: peaks * FIELD,
    inlets: (peaks + 2) * FIELD,
  });
  const mesh = {
    slots: 2,
    levels: [{ tiles: [tile(0, 18)] }, { tiles: [tile(-1, 33), tile(35, 48)] }],
    pool: { size: old.length, returned: [[13 * FIELD, [20 * FIELD]]] },
  };
  const simulation = {
    mesh,
    batch: new Float64Array(30),
    buffers: { marks: Int32Array.from({ length: 18 }, (_, i) => i + 1) },
  };
  const property = fc.asyncProperty(
    fc.oneof(fc.integer({ min: 50, max: 9000 }), fc.constantFrom(FIELD, 3 * FIELD)),
    async (length) => {
      const pool = Array.from({ length: Math.ceil(old.length / length) }, (_, part) =>
        old.subarray(part * length, (part + 1) * length),
      );
      const migrated = CHECKPOINT_FORMAT.migrate({ format: 1, solver: { simulation }, pool });
      const values = [];
      for await (const part of migrated.pool) values.push(...part);
      const {
        mesh: { levels, pool: spans },
        buffers,
      } = migrated.solver.simulation;
      const [coarse, gone, fine] = levels.flatMap(({ tiles }) => tiles);
      expect(fields(values, coarse.record, 12)).toEqual([0, 1, 2, 4, 5, 6, 8, 9, 10, 11, 12, 13]);
      expect(fields(values, fine.record, 10)).toEqual([35, 36, 37, 39, 40, 41, 43, 44, 45, 46]);
      expect([coarse, gone, fine].map(({ peaks }) => values[peaks] / FIELD)).toEqual([18, 33, 48]);
      expect(gone.record).toBe(-1);
      expect(spans).toEqual({ size: 42 * FIELD, returned: [[10 * FIELD, [18 * FIELD]]] });
      expect(values).toHaveLength(spans.size);
      expect([...buffers.marks.subarray(8, 12)]).toEqual([9, 0, 0, 10]);
    },
  );
  await fc.assert(property, { seed: 1959, numRuns: 20 });
});
