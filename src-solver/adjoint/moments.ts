// The adjoint is kept as running sums of its products with itself. Every step counts in them, however few are stored,
// and any window is the difference of two.
import type { Grid } from '../../src-common/model.ts';
import { coarserGrid } from '../mesh/pyramid.ts';
import { MOMENT_COUNT } from '../passes/adjoint-layout.ts';
import { AdjointWave } from './adjoint-wave.ts';
import { buildBasin, chooseCoarsening, inBasin, type GuidedModel, type Limits } from './basin.ts';

const LIMITS: Limits = { leastCoarsening: 1, mostCells: 2 ** 18, mostCellSteps: 5e8 };
/** A grid with this many cells along a side can spare more of its detail. */
const LARGE = 512;
/** With MOMENT_COUNT singles in each, the sums take at most 64 MB. */
const MOST_STORED_CELLS = 2 ** 15;
const MOST_SPANS = 80;
/** The smallest block that a survey flags is eight finest cells wide. */
const LEAST_STORED_COARSENING = 2;
const SMOOTHING_PASSES = 16;
/** A wave moves under two cells between samples, which is less than the smoothed target's width. */
const STEPS_BETWEEN_SAMPLES = 3;
/** The share by which true waves may be earlier or later than the coarse, linear adjoint says. */
const TIMING_SLACK = 0.03;

const solvedCoarsening = (model: GuidedModel): number =>
  chooseCoarsening(
    model,
    Math.max(model.grid.columns, model.grid.rows) < LARGE ? LIMITS : { ...LIMITS, leastCoarsening: 2 },
  );

/** The grid on which the moments are kept, as a power of two of the model's. */
export function storedCoarsening(model: GuidedModel): number {
  for (let coarsening = Math.max(LEAST_STORED_COARSENING, solvedCoarsening(model)); ; coarsening++) {
    const { columns, rows } = coarserGrid(model.grid, 2 ** coarsening);
    if (columns * rows <= MOST_STORED_CELLS) return coarsening;
  }
}

/** Of (a₁, c a₂, c a₃), which weigh a wave's height and its two motions alike. */
export class Moments {
  readonly coarsening: number;
  readonly grid: Grid;
  /** m². */
  readonly targetArea: number;
  /** The work that it took. */
  readonly cellSteps: number;
  /** For each span's start, and the last one's end: the integrals over s so far, over the window's length. */
  private readonly sums: Float32Array[];
  private readonly spanLength: number;

  constructor(private readonly model: GuidedModel) {
    const { start, end } = model.adjoint;
    const basin = buildBasin(model, solvedCoarsening(model));
    this.coarsening = storedCoarsening(model);
    this.grid = coarserGrid(model.grid, 2 ** this.coarsening);
    const reach = (1 + TIMING_SLACK) * end;
    const samples = Math.ceil(reach / (STEPS_BETWEEN_SAMPLES * basin.longestStep));
    const samplesInSpan = Math.ceil(samples / MOST_SPANS);
    const spans = Math.ceil(samples / samplesInSpan);
    const interval = reach / samples;
    this.spanLength = samplesInSpan * interval;
    const wave = new AdjointWave(model, basin, interval / STEPS_BETWEEN_SAMPLES, SMOOTHING_PASSES);
    this.targetArea = wave.targetArea;
    this.cellSteps = basin.grid.columns * basin.grid.rows * spans * samplesInSpan * STEPS_BETWEEN_SAMPLES;

    const wet = new Float64Array(this.grid.columns * this.grid.rows);
    const holders = new Int32Array(basin.area.length).fill(-1);
    const shift = this.coarsening - basin.coarsening;
    for (let row = 0; row < basin.grid.rows; row++) {
      for (let column = 0; column < basin.grid.columns; column++) {
        const cell = inBasin(basin.grid, column, row);
        if (basin.area[cell] > 0) wet[(holders[cell] = (row >> shift) * this.grid.columns + (column >> shift))]++;
      }
    }
    const running = new Float64Array(MOMENT_COUNT * wet.length);
    const share = interval / Math.max(end - start, this.spanLength);
    this.sums = [new Float32Array(running.length)];
    for (let span = 0; span < spans; span++) {
      for (let sample = 0; sample < samplesInSpan; sample++) {
        addProducts(wave, holders, running);
        wave.advance(STEPS_BETWEEN_SAMPLES);
      }
      const sums = new Float32Array(running.length);
      for (let at = 0; at < sums.length; at++) sums[at] = (share * running[at]) / (wet[(at / MOMENT_COUNT) | 0] || 1);
      this.sums.push(sums);
    }
  }

  /** The sums between which lies all that goes from the water at `time` to the target's window. */
  spansAt(time: number): [first: number, last: number] {
    const { start, end } = this.model.adjoint;
    if (time >= end) return [0, 0];
    const first = Math.floor(((1 - TIMING_SLACK) * Math.max(start - time, 0)) / this.spanLength);
    return [first, Math.min(Math.ceil(((1 + TIMING_SLACK) * (end - time)) / this.spanLength), this.sums.length - 1)];
  }

  /** Their means over the window, MOMENT_COUNT for each cell. */
  between([first, last]: [number, number]): Float32Array {
    const before = this.sums[first];
    return this.sums[last].map((sum, at) => sum - before[at]);
  }
}

function addProducts(
  { level, flows: [east, north], basin }: AdjointWave,
  holders: Int32Array,
  sums: Float64Array,
): void {
  const { celerity, faces } = basin;
  const { stride } = faces[1];
  for (let cell = 0; cell < holders.length; cell++) {
    if (holders[cell] < 0) continue;
    const at = MOMENT_COUNT * holders[cell];
    const height = level[cell];
    const alongX = 0.5 * celerity[cell] * (east[cell] + east[cell + 1]);
    const alongY = 0.5 * celerity[cell] * (north[cell] + north[cell + stride]);
    sums[at] += height * height;
    sums[at + 1] += alongX * alongX;
    sums[at + 2] += alongY * alongY;
    sums[at + 3] += height * alongX;
    sums[at + 4] += height * alongY;
    sums[at + 5] += alongX * alongY;
  }
}
