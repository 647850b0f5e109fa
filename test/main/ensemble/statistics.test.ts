import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readMember, writeMember } from '../../../src-main/ensemble/member-file.ts';
import { gatherLayer, percentileOf } from '../../../src-main/ensemble/percentiles.ts';
import { rankerFor } from '../../../src-main/ensemble/ranking.ts';
import { drawMembers, quantile } from '../../../src-main/ensemble/sampling.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

const unit = (of) => ({ key: 'inflow', of, distribution: [0, 1] });
const columnsOf = (rows) => rows[0].map((_, input) => rows.map((row) => row[input]));
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

describe('sampling', () => {
  // The bells' values are from tables of the normal distribution: Φ(1) = 0.841345, Φ(0.674490) = 0.75.
  it.each([
    [[2, 6], 0.25, 3],
    [{ kind: 'uniform', low: -1, high: 1 }, 0.9, 0.8],
    [{ kind: 'triangular', low: 0, mode: 1, high: 4 }, 0.25, 1],
    [{ kind: 'triangular', low: -4, mode: 0, high: 0 }, 0.25, -2],
    [{ kind: 'triangular', low: 0, mode: 0, high: 4 }, 0.75, 2],
    [{ kind: 'normal', mean: 10, deviation: 2, low: -90, high: 110 }, 0.841345, 12],
    [{ kind: 'normal', mean: 0, deviation: 1, low: 0, high: 50 }, 0.5, 0.67449],
    [{ kind: 'normal', mean: 5, deviation: 1 }, 1, 8],
    [{ kind: 'log-normal', median: 3, log10Deviation: 0.5, low: 0, high: 1e9 }, 0.841345, 3 * Math.sqrt(10)],
  ])('%j has its quantile %d at %d', (distribution, share, value) => {
    expect(quantile(distribution, share)).toBeCloseTo(value, 4);
  });

  it('puts one member in each equal part of every range', () => {
    const isLatin = (members, seed) => {
      for (const column of columnsOf(drawMembers(['a', 'b', 'c'].map(unit), members, seed))) {
        expect(column.map((value) => Math.floor(value * members)).sort((a, b) => a - b)).toEqual([...column.keys()]);
      }
    };
    fc.assert(fc.property(fc.integer({ min: 2, max: 200 }), fc.nat(2 ** 32 - 1), isLatin), { seed: 1 });
  });

  it('pairs inputs at random, whatever else varies, and otherwise for another seed', () => {
    const [a, b, twin] = columnsOf(drawMembers(['a', 'b', 'b'].map(unit), 4000, 5));
    const correlation = (one, other) => 12 * mean(one.map((value, at) => (value - 0.5) * (other[at] - 0.5)));
    const [otherSeed] = columnsOf(drawMembers([unit('a')], 4000, 6));
    const inOrder = a.map((_, at) => at / 4000);
    for (const other of [b, otherSeed, inOrder]) expect(Math.abs(correlation(a, other))).toBeLessThan(0.05);
    expect(Math.abs(correlation(b, twin))).toBeLessThan(0.05);
    expect(columnsOf(drawMembers([unit('b')], 4000, 5))).toEqual([b]);
  });
});

describe('percentiles', () => {
  it('count a dry member as the shallowest and the latest', () => {
    const wet = [1, 2, 3, 4, 5];
    const at = (worse, ...percents) => percents.map((percent) => percentileOf(wet, 10, percent, worse));
    expect(at('higher', 0, 49, 50, 80, 100)).toEqual([NaN, NaN, 1, 4, 5]);
    expect(at('lower', 0, 20, 50, 51, 100)).toEqual([1, 2, 5, NaN, NaN]);
  });

  it('are those of their definition, however narrow the strips', async () => {
    const [folder, length, percents] = [scratchFolder(), 1100, [0, 5, 50, 95, 100]];
    const numbers = fc.sample(fc.integer({ min: 1, max: 1000 }), { seed: 2, numRuns: 20 * length, unbiased: true });
    // From dry in all to wet in all, with a whole block that is dry.
    const layers = Array.from({ length: 20 }, (_, member) =>
      Float32Array.from({ length }, (_, cell) => {
        const number = numbers[member * length + cell];
        return (cell >= 256 && cell < 512) || (number * 7) % 21 >= cell % 23 ? NaN : number / 8;
      }),
    );
    const members = [];
    for (const [member, values] of layers.entries()) {
      await writeMember(join(folder, `${member}`), { member }, { depth: values, arrival: values, curves: values });
      members.push(readMember(join(folder, `${member}`)));
    }
    const byDefinition = (layer, percent) =>
      Float32Array.from({ length }, (_, cell) => {
        const all = layers.map((values) => values[cell] || (layer === 'depth' ? 0 : Infinity));
        const share = (test) => 5 * all.filter(test).length;
        const value =
          layer === 'depth'
            ? Math.max(...all.filter((depth) => share((other) => other >= depth) >= 100 - percent))
            : Math.min(...all.filter((time) => share((other) => other <= time) >= percent));
        return value > 0 && value < Infinity ? value : NaN;
      });
    const shares = Float32Array.from({ length }, (_, cell) => layers.filter((values) => values[cell]).length / 20);
    for (const layer of ['depth', 'arrival']) {
      const percentiles = percents.map((percent) => byDefinition(layer, percent));
      for (const strip of [1, 2 * 256 * 20, 1e6]) {
        expect(await gatherLayer(members, { layer, length, percents }, undefined, strip)).toEqual({
          share: shares,
          percentiles,
        });
      }
    }
  });
});

it("a member's file is refused if any byte is changed or cut off", async () => {
  const [path, values] = [join(scratchFolder(), 'member'), Float32Array.of(1, NaN, 3)];
  await writeMember(path, { member: 4 }, { depth: values, arrival: values, curves: new Float32Array() });
  const whole = readFileSync(path);
  expect(readMember(path).member).toBe(4);
  for (const at of whole.keys()) {
    for (const bytes of [whole.subarray(0, at), Uint8Array.from(whole).fill(whole[at] ^ 4, at, at + 1)]) {
      writeFileSync(path, bytes);
      expect(readMember(path)).toBeUndefined();
    }
  }
});

describe('the ranking', () => {
  it("gives Spearman's coefficient for one input", () => {
    // The usual worked example, of IQ and hours of television: ρ = −29/165, and t(0.975, 8) = 2.306004.
    const rank = rankerFor([[106, 100, 86, 101, 99, 103, 97, 113, 112, 110]]);
    const [effect] = rank([7, 27, 2, 50, 28, 29, 20, 12, 6, 17]).effects;
    expect(effect.coefficient).toBeCloseTo(-29 / 165, 10);
    expect(effect.margin).toBeCloseTo(2.306004 * Math.sqrt((1 - (29 / 165) ** 2) / 8), 5);
    expect(effect.isClear).toBe(false);
  });

  it('gives all to the one input that an outcome follows, however crookedly, and none to chance correlations', () => {
    const columns = columnsOf(drawMembers(['a', 'b', 'c'].map(unit), 12, 1));
    const { effects, explained } = rankerFor(columns)(columns[1].map((value) => Math.exp(-30 * value)));
    expect(effects.map(({ isClear }) => isClear)).toEqual([true, false, false]);
    expect([effects[0].input, effects[0].coefficient, effects[1].coefficient, explained]).toEqual(
      [1, -1, 0, 1].map((value) => expect.closeTo(value, 9)),
    );
  });

  it('orders inputs by their weights, and calls an idle one clear in about one sample of 20', () => {
    let [ordered, misled] = [0, 0];
    for (let seed = 0; seed < 400; seed++) {
      const rows = drawMembers(['a', 'b', 'idle', 'noise'].map(unit), 50, seed);
      const outcome = rows.map(([a, b, , noise]) => 2 * a - 4 * b + noise);
      const { effects } = rankerFor(columnsOf(rows).slice(0, 3))(outcome);
      if (effects.map(({ input }) => input).join() === '1,0,2') ordered++;
      if (effects.find(({ input }) => input === 2).isClear) misled++;
    }
    expect(ordered).toBe(400);
    // Binomial: 20, with a deviation of 4.4.
    expect(Math.abs(misled - 20)).toBeLessThan(13);
  });

  it('takes never as the latest, and says why it cannot rank', () => {
    const rank = rankerFor([[1, 2, 3, 4, 5, 6], Array(6).fill(1)]);
    // Ranks 1, 2, 3, 5, 5, 5 against 1 to 6.
    expect(rank([10, 20, 30, Infinity, Infinity, Infinity]).effects).toMatchObject([
      { input: 0, coefficient: expect.closeTo(Math.sqrt(15.5 / 17.5), 10) },
    ]);
    expect(rank([Infinity, 5, 5, 5, 5, 5]).effects[0].coefficient).toBeLessThan(0);
    for (const same of [
      Array(6).fill(Infinity),
      Array(6).fill(0),
      [29.33432, 29.33432, 29.33432, 29.33432, 29.33432, 29.334322],
    ]) {
      expect(rank(same).unranked).toBe('the same in all members');
    }
    expect(rankerFor([[1, 2, 3, 4]])([1, 2, 3, 4]).unranked).toBe('too few members');
  });
});
