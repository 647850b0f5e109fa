import { InputError } from '../../../src-common/input-error.ts';
import { timeInWords } from '../../../src-common/time-words.ts';
import { readRunRaster } from '../../services/runs/read-results.ts';
import type { StoredRun } from '../stored-run.ts';
import { ShapeTracer } from './flood-shapes.ts';
import type { Layer, Shape } from './layer.ts';

const MOST_USUAL_CONTOURS = 12;
/** Steps that read well on a clock, s. */
const CLOCK_STEPS = [0.1, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200];
const DAY = 86_400;

export const short = (value: number): number => Number(value.toPrecision(12));
const rising = (values: number[]): number[] => [...new Set(values)].sort((one, other) => one - other);

/** Round times, up to the first by which all of the flood has come. None lies beyond the end of the run. */
export function usualTimes(arrivals: Float32Array, end: number): number[] {
  const last = arrivals.reduce((latest, time) => (time > latest ? time : latest), 0);
  const least = last / MOST_USUAL_CONTOURS;
  const step = CLOCK_STEPS.find((step) => step >= least) ?? Math.ceil(least / DAY) * DAY;
  const count = Math.max(1, Math.ceil(last / step));
  return Array.from({ length: count }, (_, index) => short(Math.min((index + 1) * step, end)));
}

/** Every shape says whether its run reached the end, as the file will travel without the summary. */
export function layerOf(run: StoredRun, layer: Layer): Layer {
  const { name, status } = run.summary;
  const marked = (fields: Shape['fields']): Shape['fields'] => ({ ...fields, run_status: status });
  return {
    ...layer,
    name: [name, layer.name, status !== 'finished' && 'unfinished run'].filter(Boolean).join(': '),
    fields: marked(layer.fields),
    shapes: layer.shapes.map((shape) => ({ ...shape, fields: marked(shape.fields) })),
  };
}

/** The ground that was ever deeper than each depth, m. Default: all that was flooded. */
export async function outlineLayer(run: StoredRun, depths?: number[]): Promise<Layer> {
  const { wetDepth } = run.summary.numerics;
  if (depths?.some((depth) => depth > 0 && depth < wetDepth)) {
    throw new InputError(`The run mapped only water deeper than ${wetDepth} m. Ask for that depth or more.`);
  }
  const maxDepth = await readRunRaster(run.folder, 'maxDepth');
  const tracer = new ShapeTracer(run.summary.grid);
  const shapes = rising((depths ?? [0]).map((depth) => depth || wetDepth)).flatMap((depth) => {
    const least = depth === wetDepth ? -Infinity : Math.fround(depth);
    return tracer
      .patches((cell) => maxDepth[cell] > least)
      .map(({ parts, area }) => ({
        parts,
        label: `Deeper than ${depth} m`,
        fields: { depth_m: depth, area_m2: short(area) },
      }));
  });
  return layerOf(run, { name: 'Flood outline', kind: 'polygon', fields: { depth_m: 0, area_m2: 0 }, shapes });
}

/** Lines where the flood arrives at each time, s; or polygons of the ground that it has reached by then. */
export async function arrivalLayer(
  run: StoredRun,
  map: 'arrivalTime' | 'floodArrival',
  kind: Layer['kind'],
  times?: number[],
): Promise<Layer> {
  const arrivals = await readRunRaster(run.folder, map);
  const { time: reached, timeZero = 0 } = run.summary;
  const start = map === 'floodArrival' ? timeZero : 0;
  const end = reached - start;
  if (times?.some((time) => time > end)) {
    throw new InputError(
      `The run ends ${start > 0 ? `${short(end)} s after the breach` : `at ${end} s`}, so it cannot show where the flood is later. Ask for earlier times.`,
    );
  }
  const tracer = new ShapeTracer(run.summary.grid);
  const shapes = rising(times ?? usualTimes(arrivals, end)).flatMap((time): Shape[] => {
    const [label, level] = [timeInWords(time), Math.fround(time)];
    if (kind === 'line') {
      return tracer
        .contours(arrivals, level)
        .map((line) => ({ parts: [line], label, fields: { time_s: time, label } }));
    }
    return tracer
      .patches((cell) => arrivals[cell] <= level)
      .map(({ parts, area }) => ({ parts, label, fields: { time_s: time, label, area_m2: short(area) } }));
  });
  const fields = { time_s: 0, label: '', ...(kind === 'polygon' && { area_m2: 0 }) };
  const name = `${map === 'floodArrival' ? 'Flood arrival' : 'Arrival'} ${kind === 'line' ? 'contours' : 'zones'}`;
  return layerOf(run, { name, kind, fields, shapes });
}
