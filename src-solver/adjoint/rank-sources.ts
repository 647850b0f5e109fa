// One adjoint gives the target's whole record for every source, since the equations do not change with time.
import type { Prediction, Sensitivity } from '../../src-common/adjoint.ts';
import { InputError } from '../../src-common/input-error.ts';
import { AdjointWave } from './adjoint-wave.ts';
import { buildBasin, chooseCoarsening, inBasin, type GuidedModel, type Limits } from './basin.ts';
import { innerProduct, type Push, type Source } from './sources.ts';

const LIMITS: Limits = { leastCoarsening: 0, mostCells: 2 ** 20, mostCellSteps: 1e9 };
/** Of all pushes together: their cells and their samples, and the products of the two. */
const MOST_VALUES = 5e7;
const MOST_PRODUCTS = 3e10;
/** A source is smooth by itself. On the map, the shortest waves would draw rays along the grid's diagonals. */
const SMOOTHING_PASSES = { sources: 1, map: 24 };
const STEPS_BETWEEN_SAMPLES = 2;
/** A wave has arrived when the level has moved by this share of the most that it does up to the window's end. */
const ARRIVAL_SHARE = 0.1;
/** Below this share of the map's or the record's greatest response, a time would be that of numerical noise. */
const FAINT = 1e-3;
/** m. */
const LEAST_HEIGHT = 1e-9;

export interface Ranking extends Omit<Sensitivity, 'warnings'> {
  /** Seconds between the samples of `records`, which start at t = 0. */
  interval: number;
  /** For each of `sources`, the target's mean level above the still water, m. */
  records: Float64Array[];
}

/** Adds a push's response to a record, spread evenly over the time that the push takes. */
function addResponse(record: Float64Array, response: Float32Array, from: number, to: number): void {
  const parts = Math.max(Math.ceil(to - from), 1);
  const weights = new Map<number, number>();
  for (let part = 0; part < parts; part++) {
    const delay = from + ((part + 0.5) * (to - from)) / parts;
    if (delay >= record.length) break;
    const whole = Math.floor(delay);
    weights.set(whole, (weights.get(whole) ?? 0) + (whole + 1 - delay) / parts);
    weights.set(whole + 1, (weights.get(whole + 1) ?? 0) + (delay - whole) / parts);
  }
  for (const [delay, weight] of weights) {
    for (let sample = delay; sample < record.length; sample++) record[sample] += weight * response[sample - delay];
  }
}

function describeRecord(name: string, record: Float64Array, first: number, interval: number): Prediction {
  let [highest, trough, reach] = [first, 0, 0];
  record.forEach((level, sample) => {
    reach = Math.max(reach, Math.abs(level));
    if (sample < first) return;
    if (level > record[highest]) highest = sample;
    trough = Math.min(trough, level);
  });
  const crest = Math.max(record[highest], 0);
  // The top of the parabola through three samples. At an end of the window there is none.
  const [rise, fall] = [-1, 1].map((side) => record[highest] - record[highest + side]);
  const shift = highest > first && fall >= 0 ? (0.5 * (rise - fall)) / (rise + fall) : 0;
  if (reach < LEAST_HEIGHT) return { name, crest: 0, trough: 0 };
  const arrival = interval * record.findIndex((level) => Math.abs(level) >= ARRIVAL_SHARE * reach);
  return { name, crest, trough, arrival, ...(crest > FAINT * reach && { crestTime: interval * (highest + shift) }) };
}

export function rankSources(model: GuidedModel, sources: Source[]): Ranking {
  const { start, end } = model.adjoint;
  const basin = buildBasin(model, chooseCoarsening(model, LIMITS));
  const samples = Math.ceil(end / (STEPS_BETWEEN_SAMPLES * basin.longestStep));
  const interval = end / samples;
  const first = Math.min(Math.ceil(start / interval), samples);
  let [values, products] = [0, 0];
  const followed = sources.map((source) =>
    source.pushesOn(basin).map((push): [Push, Float32Array] => {
      values += push.cells.length + samples;
      products += push.cells.length * samples;
      if (values > MOST_VALUES || products > MOST_PRODUCTS) {
        const message = 'makes too much work of so many sources. Give fewer, or raise adjoint.coarsening.';
        throw new InputError([{ field: 'adjoint', message }]);
      }
      return [push, new Float32Array(samples + 1)];
    }),
  );
  const sampled = (passes: number, take: (wave: AdjointWave, sample: number) => void): void => {
    const wave = new AdjointWave(model, basin, interval / STEPS_BETWEEN_SAMPLES, passes);
    for (let sample = 0; sample <= samples; sample++) {
      if (sample > 0) wave.advance(STEPS_BETWEEN_SAMPLES);
      take(wave, sample);
    }
  };
  if (sources.length > 0) {
    sampled(SMOOTHING_PASSES.sources, (wave, sample) => {
      for (const pushes of followed) for (const [push, response] of pushes) response[sample] = innerProduct(wave, push);
    });
  }
  const [most, when] = [0, 1].map(() => new Float32Array(basin.area.length));
  sampled(SMOOTHING_PASSES.map, (wave, sample) => {
    if (sample >= first) keepGreatest(wave, most, when, sample * interval);
  });

  const { grid, area } = basin;
  const faint = FAINT * most.reduce((greatest, value) => Math.max(greatest, value), 0);
  const mapOf = (valueAt: (cell: number) => number): Float32Array =>
    new Float32Array(grid.columns * grid.rows).map((_, index) => {
      const cell = inBasin(grid, index % grid.columns, Math.floor(index / grid.columns));
      return area[cell] > 0 ? valueAt(cell) : NaN;
    });
  const ranked = followed
    .map((pushes, index) => {
      const record = new Float64Array(samples + 1);
      for (const [{ from, to }, response] of pushes) addResponse(record, response, from / interval, to / interval);
      return { record, prediction: describeRecord(sources[index].name, record, first, interval) };
    })
    .sort((one, other) => other.prediction.crest - one.prediction.crest);
  return {
    grid,
    interval,
    response: mapOf((cell) => most[cell]),
    responseTime: mapOf((cell) => (most[cell] > faint ? when[cell] : NaN)),
    sources: ranked.map(({ prediction }) => prediction),
    records: ranked.map(({ record }) => record),
  };
}

function keepGreatest({ level, targetArea }: AdjointWave, most: Float32Array, when: Float32Array, time: number): void {
  for (let cell = 0; cell < level.length; cell++) {
    const response = Math.abs(level[cell]) / targetArea;
    if (response <= most[cell]) continue;
    most[cell] = response;
    when[cell] = time;
  }
}
