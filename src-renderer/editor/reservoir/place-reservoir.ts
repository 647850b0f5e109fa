import type { ReservoirView } from '../../../src-common/api/views.ts';
import { between, distance, lengthOf, type Point } from '../../../src-common/geometry.ts';
import { cellSize, getField, setField } from '../document.ts';
import { pointsOf } from '../files/vectors.ts';
import { groundAlong, groundAt, roundUnder } from '../ground.ts';
import type { EntryOf } from '../registry-types.ts';
import { roundPoint } from '../rounding.ts';
import { trialFill } from './fills.ts';

type Dam = EntryOf<'dams'>;

const MOST_PASSES = 5;

export const levelUnderPass = ({ spill, volume, area }: ReservoirView): number =>
  roundUnder(spill!.level, volume / area);

/** Just under the crest, or under the lowest pass if the water would get round the dam there. */
async function levelThatHolds(index: number, at: Point): Promise<number> {
  const { crest } = getField<Dam>(`dams[${index}]`)!;
  const [ground] = await groundAt([at]);
  const highest = roundUnder(crest, crest > ground ? crest - ground : cellSize());
  let level = highest;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const { view } = await trialFill(index, at, level);
    // If no level holds water at this point, the highest shows best what is wrong.
    if (!view) break;
    if (!view.spill) return level;
    level = levelUnderPass(view);
  }
  return highest;
}

/** Fills a dam's reservoir from a point. One that is only moved keeps its level. Gives the dam's field. */
export async function placeReservoir(index: number, at: Point): Promise<string | undefined> {
  const { line, reservoir } = getField<Dam>(`dams[${index}]`)!;
  const level = reservoir?.level ?? (await levelThatHolds(index, at));
  // The dams may have changed while the fill was worked out.
  const now = getField<Dam[]>('dams')?.findIndex((dam) => dam.line === line) ?? -1;
  if (now < 0) return undefined;
  setField(`dams[${now}].reservoir`, { ...reservoir, at, level });
  return `dams[${now}].reservoir.level`;
}

/** A point beside the deepest part of a dam, on the side where the valley is higher. */
export async function guessUpstream({ line: shape, crest }: Dam): Promise<Point> {
  const line = await pointsOf(shape);
  const [lowest] = (await groundAlong(line)).sort((one, other) => one.height - other.height);
  if (!lowest) return line[0];
  const [[x, y], [from, to]] = [lowest.at, lowest.segment];
  const across: Point = [x - (to[1] - from[1]), y + (to[0] - from[0])];
  const reach = Math.max(2 * cellSize(), lengthOf(line) / 10) / (distance(from, to) || 1);
  const sides = [reach, -reach].map((fraction) => roundPoint(between(lowest.at, across, fraction), cellSize()));
  const [left, right] = (await groundAt(sides)).map((height) => (height < crest ? height : -Infinity));
  return sides[left >= right ? 0 : 1];
}
