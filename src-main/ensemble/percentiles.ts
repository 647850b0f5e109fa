// Exact percentiles over the members, a strip at a time. Each is one member's value: a depth of 0 or an arrival of
// never cannot be averaged with its neighbour.
import { setImmediate } from 'node:timers/promises';
import { BLOCK, visitBlocks, type Layer, type StoredMember } from './member-file.ts';

/** A strip holds this many values of all members together, however many they are: 16 MB. */
const STRIP_VALUES = 2 ** 22;

/** Which values are the bad ones. A member without a value is the harmless extreme. */
export type Worse = 'higher' | 'lower';

/**
 * A percentile of `count` members, from the sorted values of those that have one. Between two members it takes the
 * worse, so that the 95th percentile of depth is wet, and the 5th of arrival comes, exactly where 5% or more are.
 */
export function percentileOf(sorted: ArrayLike<number>, count: number, percent: number, worse: Worse): number {
  const place = (percent * count) / 100;
  const index =
    worse === 'higher'
      ? Math.min(count - 1, Math.floor(place)) - (count - sorted.length)
      : Math.max(0, Math.ceil(place) - 1);
  return index >= 0 && index < sorted.length ? sorted[index] : NaN;
}

export interface LayerStatistics {
  /** The share of the members that have a value. */
  share: Float32Array;
  percentiles: Float32Array[];
}

export async function gatherLayer(
  members: StoredMember[],
  { layer, length, percents }: { layer: Layer; length: number; percents: readonly number[] },
  onStrip?: (share: number) => unknown,
  stripValues = STRIP_VALUES,
): Promise<LayerStatistics> {
  const [count, blocks] = [members.length, Math.ceil(length / BLOCK)];
  const worse = layer === 'arrival' ? 'lower' : 'higher';
  const share = new Float32Array(length);
  const percentiles = percents.map(() => new Float32Array(length).fill(NaN));
  const width = Math.max(1, Math.min(blocks, Math.floor(stripValues / (count * BLOCK))));
  const [strip, counts] = [new Float32Array(width * BLOCK * count), new Uint32Array(width * BLOCK)];
  const add = (place: number, value: number): void => void (strip[place * count + counts[place]++] = value);

  for (let first = 0; first < blocks; first += width) {
    counts.fill(0);
    for (const member of members) visitBlocks(member, layer, [first, Math.min(width, blocks - first)], add);
    counts.forEach((present, place) => {
      if (present === 0) return;
      const [sorted, at] = [strip.subarray(place * count, place * count + present).sort(), first * BLOCK + place];
      share[at] = present / count;
      percents.forEach((percent, index) => (percentiles[index][at] = percentileOf(sorted, count, percent, worse)));
    });
    await setImmediate();
    await onStrip?.(Math.min(1, (first + width) / blocks));
  }
  return { share, percentiles };
}
