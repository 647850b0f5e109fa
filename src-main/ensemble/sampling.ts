// Latin hypercube sampling (McKay, Beckman and Conover 1979).
import { hash } from 'node:crypto';
import jStat from 'jstat';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import type { EnsembleInput } from '../../src-common/ensemble.ts';
import { rangeOf, type Distribution } from '../../src-common/project/ensemble.ts';

/** Draws are rounded to these, so that machines whose last bits differ still solve the same members. */
const DIGITS = 8;

/** Of a normal distribution that is cut off at `low` and `high`. */
function bellQuantile(share: number, mean: number, deviation: number, [low, high]: number[]): number {
  const [from, to] = [low, high].map((end) => (end === -Infinity ? 0 : jStat.normal.cdf(end, mean, deviation)));
  return jStat.normal.inv(from + share * (to - from), mean, deviation);
}

/** The value below which `share` of the draws lie. */
export function quantile(given: Distribution, share: number): number {
  const [low, high] = rangeOf(given);
  if (low === high) return low;
  if (Array.isArray(given) || given.kind === 'uniform') return low + share * (high - low);
  if (given.kind === 'triangular') return jStat.triangular.inv(share, low, high, given.mode);
  if (given.kind === 'normal') return bellQuantile(share, given.mean, given.deviation, [low, high]);
  return 10 ** bellQuantile(share, Math.log10(given.median), given.log10Deviation, [low, high].map(Math.log10));
}

/** One share in each of `count` equal parts of 0 to 1, in an order that the seed and the name decide. */
function stratifiedShares(count: number, seed: number, name: string): number[] {
  const digest = hash('sha256', JSON.stringify([seed, name]), 'buffer');
  const random = xoroshiro128plusFromState([0, 4, 8, 12].map((at) => digest.readInt32LE(at)));
  const shares = Array.from({ length: count }, (_, part) => (part + uniformFloat64(random)) / count);
  for (let last = count - 1; last > 0; last--) {
    const other = uniformInt(random, 0, last);
    [shares[last], shares[other]] = [shares[other], shares[last]];
  }
  return shares;
}

/** Each member's values. An input has a stream of its own, so that adding another leaves its draws as they were. */
export function drawMembers(
  inputs: Pick<EnsembleInput, 'key' | 'of' | 'distribution'>[],
  members: number,
  seed: number,
): number[][] {
  const columns = inputs.map(({ key, of, distribution }, index) => {
    const [low, high] = rangeOf(distribution);
    // A dam and a levee may share a name.
    const twins = inputs.slice(0, index).filter((other) => other.key === key && other.of === of).length;
    return stratifiedShares(members, seed, JSON.stringify([key, of, twins])).map((share) =>
      Math.max(low, Math.min(high, Number(quantile(distribution, share).toPrecision(DIGITS)))),
    );
  });
  return Array.from({ length: members }, (_, member) => columns.map((column) => column[member]));
}
