import type { StudyView } from '../../src-common/api/hazard-messages.ts';
import type { RasterName } from '../../src-common/api/messages.ts';
import type { RunView } from '../../src-common/api/views.ts';
import type { Grid } from '../../src-common/model.ts';
import { isLive } from '../run/run-words.ts';
import { isHazard, isOfTracer, type Quantity } from '../state/results.ts';
import { above, beyond, difference, orElse } from './arithmetic.ts';
import { overlap, sameGrid, subtract } from './compare.ts';
import { rangeOf, type Field, type Range } from './field.ts';
import type { Water } from './lay-frame.ts';

export type MapName = RasterName | 'australianClass' | 'ukClass';

/** What can be read of a run. */
export interface RunData {
  frame(index: number): Promise<Water>;
  map(name: MapName): Promise<Field>;
  study(): Promise<StudyView>;
  /** The widest ranges met so far, for colour scales that hold still. */
  ranges: Map<string, Range>;
}

export interface LayerRequest {
  run: RunView;
  frameIndex: number;
  quantity: Quantity;
  other?: RunView;
  threshold?: number;
}

export interface Layer extends LayerRequest {
  field: Field;
  /** What the colours must span. It does not depend on the frame or the threshold. */
  range: Range;
  /** For the quantities that follow the timeline. */
  water?: Water;
  time?: number;
  /** Whether the other run has a different grid. */
  resampled: boolean;
  /** For the hazard quantities: the settings of the run, and of the other. */
  study?: StudyView;
  otherStudy?: StudyView;
}

/** Why there is no such layer, though nothing went wrong. */
export class NoLayer extends Error {}

type DataOf = (run: RunView, grid: Grid) => RunData;
const IN_TIME = ['depth', 'level', 'speed', 'levelChange', 'concentration'] as const;
type InTime = (typeof IN_TIME)[number];
interface Reading {
  field: Field;
  range: Range;
  water?: Water;
  study?: StudyView;
}

/** Frames this close in time, s, are of the same moment. */
const SAME_TIME = 1e-6;

export const followsTimeline = (quantity: Quantity): quantity is InTime => IN_TIME.some((each) => each === quantity);

/** Dry ground has a depth and a speed, of zero, but no water level and no arrival time. */
export const dryIsZero = (quantity: Quantity): boolean =>
  !['level', 'maxLevel', 'arrivalTime', 'floodArrival', 'timeToPeak', 'levelChange'].includes(quantity);

export const frameToShow = ({ frameTimes }: RunView, frameIndex: number): number =>
  Math.max(Math.min(frameIndex, frameTimes.length - 1), 0);

/** How far the water has risen since the first frame: from its level then, or from ground that was dry. */
async function riseOf(data: RunData, level: Field, depth: Field): Promise<Field> {
  return orElse(difference(level, (await data.frame(0)).level), depth);
}

async function rangeOverTime(run: RunView, data: RunData, quantity: InTime, field: Field): Promise<Range> {
  if (run.flood && quantity === 'depth') return [0, run.flood.maxDepth];
  if (run.flood && quantity === 'speed') return [0, run.flood.maxSpeed];
  if (run.flood && quantity === 'concentration') return [0, run.tracer?.maxConcentration ?? 0];
  if (run.flood) {
    let range = data.ranges.get(`final ${quantity}`);
    if (!range) {
      const [level, depth] = await Promise.all([data.map('maxLevel'), data.map('maxDepth')]);
      range =
        quantity === 'level'
          ? [rangeOf(difference(level, depth))[0], rangeOf(level)[1]]
          : [0, rangeOf(await riseOf(data, level, depth))[1]];
      data.ranges.set(`final ${quantity}`, range);
    }
    return range;
  }
  // Until the maxima are written, the range can only widen.
  const [least, most] = rangeOf(field);
  const [low, high] = data.ranges.get(quantity) ?? [least, most];
  const range: Range = [Math.min(least, low), Math.max(most, high)];
  data.ranges.set(quantity, range);
  return range;
}

async function read(run: RunView, quantity: Quantity, frameIndex: number, dataOf: DataOf): Promise<Reading> {
  const live = isLive(run);
  if (isOfTracer(quantity) && !run.tracer)
    throw new NoLayer(`Run ${run.number} has no ${run.grid ? 'tracer. Choose another quantity' : 'frames yet'}.`);
  if (followsTimeline(quantity)) {
    if (!run.grid || run.frameTimes.length === 0)
      throw new NoLayer(`Run ${run.number} has no frames${live ? ' yet' : ''}.`);
    const data = dataOf(run, run.grid);
    const water = await data.frame(frameIndex);
    const field = quantity === 'levelChange' ? await riseOf(data, water.level, water.depth) : water[quantity]!;
    return { field, range: await rangeOverTime(run, data, quantity, field), water };
  }
  if (!run.grid || !run.flood)
    throw new NoLayer(`Run ${run.number} ${live ? 'gets its maps of maxima when it ends' : 'has no maps of maxima'}.`);
  const data = dataOf(run, run.grid);
  const study = isHazard(quantity) ? await data.study() : undefined;
  if (study && !study.hasHazardMaps)
    throw new NoLayer(`Run ${run.number} has no maps of hazard. Run the model again to get them.`);
  const field = await data.map(quantity === 'depthTimesSpeed' ? 'maxDepthSpeed' : quantity);
  return { field, range: rangeOf(field), study };
}

/** The values that the map shows, on the run's grid. */
export async function computeLayer(request: LayerRequest, dataOf: DataOf): Promise<Layer> {
  const { run, quantity, other, threshold } = request;
  const frameIndex = frameToShow(run, request.frameIndex);
  const time = followsTimeline(quantity) ? run.frameTimes[frameIndex] : undefined;
  const own = await read(run, quantity, frameIndex, dataOf);
  let { field, range } = own;
  let resampled = false;
  let otherStudy: StudyView | undefined;
  if (other) {
    if (other.grid && !overlap(field.grid, other.grid))
      throw new NoLayer(`Runs ${run.number} and ${other.number} cover different ground, so they cannot be compared.`);
    const otherIndex = time === undefined ? 0 : other.frameTimes.findIndex((at) => Math.abs(at - time) < SAME_TIME);
    if (otherIndex < 0)
      throw new NoLayer(`Run ${other.number} has no frame at this time. Choose another time, or compare the maxima.`);
    const theirs = await read(other, quantity, otherIndex, dataOf);
    otherStudy = theirs.study;
    resampled = !sameGrid(field.grid, theirs.field.grid);
    field = subtract(field, theirs.field, dryIsZero(quantity));
    if (time === undefined) range = rangeOf(field);
    else {
      // Levels can differ only by as much as the water is deep, unless the ground was changed.
      const bound = quantity === 'level' ? 'depth' : quantity;
      const bounds = await Promise.all([read(run, bound, frameIndex, dataOf), read(other, bound, otherIndex, dataOf)]);
      range = [-bounds[1].range[1], bounds[0].range[1]];
    }
  }
  if (threshold !== undefined) field = (other || quantity === 'levelChange' ? beyond : above)(field, threshold);
  return { ...request, frameIndex, field, range, water: own.water, time, resampled, study: own.study, otherStudy };
}
