import { InputError } from '../input-error.ts';
import { isWater } from './quantities.ts';
import type { ChannelStudy, SchemeResult } from './study.ts';

export type Hydrograph = [seconds: number, discharge: number][];

/** Of the peak: how far the points that are kept may pass from those that are dropped. */
const TOLERANCE = 1e-5;
/** Of the volume that leaves. Less than this coming back is a ripple, and is counted as no flow. */
const MOST_BACKFLOW = 1e-3;

/** Of the peak. A hydrograph that ends higher has not run its course. */
const MOST_LEFT = 0.05;

/** Drops each point that a straight line from the last one kept passes near. */
function thinned(points: Hydrograph, tolerance: number): Hydrograph {
  const kept = [points[0]];
  let [least, most] = [-Infinity, Infinity];
  for (let index = 1; index < points.length - 1; index++) {
    const [start, first] = kept.at(-1)!;
    const slopeTo = ([time, value]: Hydrograph[number], shift: number): number =>
      (value + shift - first) / (time - start);
    least = Math.max(least, slopeTo(points[index], -tolerance));
    most = Math.min(most, slopeTo(points[index], tolerance));
    const next = slopeTo(points[index + 1], 0);
    if (next >= least && next <= most) continue;
    kept.push(points[index]);
    [least, most] = [-Infinity, Infinity];
  }
  return [...kept, points.at(-1)!];
}

/** What passes the right end in m³/s, from t = 0 to the end of the run. It is negative where water comes in. */
export function outflowOf({ width }: Pick<ChannelStudy, 'width'>, { run }: Pick<SchemeResult, 'run'>): Hydrograph {
  if (run.outflow.length === 0) return [];
  const end = Math.max(run.profiles.at(-1)?.time ?? 0, run.outflow.at(-1)![0]);
  const all: Hydrograph = [[0, run.outflow[0][1]], ...run.outflow, [end, run.outflow.at(-1)![1]]];
  const points: Hydrograph = [];
  // A sliver of a step would repeat a time once it is written with ten digits.
  for (const [time, flux] of all) {
    if (time - (points.at(-1)?.[0] ?? -1) > 1e-8 * time) points.push([time, flux * width]);
  }
  const peak = points.reduce((most, [, discharge]) => Math.max(most, Math.abs(discharge)), 0);
  return points.length > 2 ? thinned(points, TOLERANCE * peak) : points;
}

/** The outflow as an inflow of the 2D model takes it. */
export function hydrographOf(study: ChannelStudy, result: SchemeResult): Hydrograph {
  if (!isWater(study.law)) throw new InputError('Only water has a hydrograph. Use shallow water or kinematic runoff.');
  if (result.run.failure) throw new InputError(`${result.label} gives no hydrograph. ${result.run.failure}`);
  const points = outflowOf(study, result);
  const volumeOf = (sign: number): number =>
    points
      .slice(1)
      .reduce(
        (sum, [time, flow], index) =>
          sum + 0.5 * (time - points[index][0]) * (Math.max(0, sign * flow) + Math.max(0, sign * points[index][1])),
        0,
      );
  const [out, back] = [volumeOf(1), volumeOf(-1)];
  if (back > MOST_BACKFLOW * out) {
    throw new InputError(
      `${Number(back.toPrecision(3))} m³ come in at the right end, and an inflow cannot be negative. Make that end "normal", or turn the reach round.`,
    );
  }
  if (out === 0) throw new InputError('No water leaves by the right end. Open that end, or lengthen the duration.');
  return points.map(([time, flow]) => [time, Math.max(0, flow)]);
}

/** A warning, if the flow is still high when the hydrograph ends. */
export function unfinishedFlow(hydrograph: Hydrograph): string | undefined {
  const [end, last] = hydrograph.at(-1)!;
  const share = last / hydrograph.reduce((most, [, discharge]) => Math.max(most, discharge), 0);
  if (share <= MOST_LEFT) return undefined;
  return `The outflow is still ${Math.round(100 * share)}% of its peak at ${Number(end.toPrecision(6))} s, and an inflow keeps its last value. Make the reach's duration as long as the project's.`;
}
