import type { Flagging } from '../../src-common/adjoint.ts';
import { UNIFORM, type Accuracy, type Model } from '../../src-common/model.ts';
import { TILE_CELLS } from '../../src-common/results.ts';
import { cellLength } from '../../src-common/sphere.ts';
import type { Backend } from '../backends/backend.ts';
import { roundedPart } from '../kernels/bed.ts';
import type { Level } from '../mesh/level.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { coarserGrid } from '../mesh/pyramid.ts';
import { TileGrid } from '../mesh/tile-grid.ts';
import * as G from '../passes/adjoint-layout.ts';
import { ADJOINT_WEIGHTS } from '../passes/layout.ts';
import type { GuidedModel } from './basin.ts';
import { Moments } from './moments.ts';
import { blindCells, fillMaps, planMaps, type WeightMap } from './weight-maps.ts';

/**
 * Without a tolerance, each level is allowed this share of the most that has been on its way to the target. They are
 * large because the sums let no crest cancel a trough, and because a wave that is left coarse is not lost.
 */
const SHARES: Record<Flagging, Record<Accuracy, number>> = {
  error: { draft: 1.5, standard: 0.5, fine: 0.2 },
  magnitude: { draft: 0.6, standard: 0.3, fine: 0.1 },
};
/** In the time that a wave takes to cross a cell, the limited scheme errs by up to this share of the third difference. */
const TRUNCATION = 1 / 12;
/** Finest cells kept around the target, so that it is never at a seam. */
const TARGET_MARGIN = 4;
/** The stretch must not start at 0, which means that there is none. */
const PADDING = 4;

export interface GuideState {
  thresholds: number[];
  /** m. */
  largest: number;
}

export const isGuided = (model: Model): model is GuidedModel =>
  model.adjoint !== undefined && (model.refinement ?? UNIFORM).levels > 1;

/** The elements of the pool that a model's guide takes. */
export function guideSize(model: Model): number {
  if (!isGuided(model)) return 0;
  const { levels } = model.refinement ?? UNIFORM;
  let size = PADDING + planMaps(model, levels).at(-1)!.end;
  for (let coarsening = 0; coarsening < levels; coarsening++) {
    size += G.SUMS_SIZE * new TileGrid(coarserGrid(model.grid, 2 ** coarsening)).places;
  }
  return 4 * Math.ceil(size / 4);
}

/**
 * The highest threshold under which the cells of tiles with these sums cannot have more than `allowance` together.
 * As in Davis's sorting, the least are let go first.
 */
export function thresholdFor(sums: readonly number[], allowance: number): number {
  const rising = [...sums].sort((one, other) => one - other);
  let [left, index] = [allowance, 0];
  while (index < rising.length - 1 && rising[index] * (rising.length - index) < left) left -= rising[index++];
  return left / (rising.length - index) / TILE_CELLS;
}

/** Gives the survey the adjoint's weights for its time, and the thresholds that the last survey calls for. */
export class Guide {
  /** The places on the finest level that hold the target. */
  readonly targetPlaces = new Set<number>();
  state: GuideState;
  private readonly moments: Moments;
  private readonly maps: WeightMap[];
  private readonly blind: Uint8Array;
  private readonly levels: Level[];
  private readonly start: number;
  private readonly sums: number;
  private written?: string;

  constructor(
    private readonly model: GuidedModel,
    private readonly mesh: Mesh,
    private readonly backend: Backend,
  ) {
    this.levels = mesh.levels.slice(0, -1);
    this.state = { thresholds: this.levels.map(() => 0), largest: 0 };
    this.moments = new Moments(model);
    this.maps = planMaps(model, mesh.levels.length);
    this.blind = blindCells(model, this.maps[0]);
    this.sums = this.maps[this.maps.length - 1].end;
    this.start = mesh.settings.linksHeader[ADJOINT_WEIGHTS] = mesh.pool.takeNew(guideSize(model)) + PADDING;
    const [{ columns }, { grid }] = [model.grid, mesh.levels[mesh.levels.length - 1]];
    const pin = (place: number): void => void this.targetPlaces.add(place);
    for (const cell of model.adjoint.cells) {
      grid.forPlacesNear(cell % columns, Math.floor(cell / columns), 1, TARGET_MARGIN, pin);
    }
  }

  /** Whether the window is open at any time from `time` until `span` later. */
  isWatching(time: number, span: number): boolean {
    const { start, end } = this.model.adjoint;
    return time < end && time + span >= start;
  }

  /** Before a survey. */
  prepare(time: number): void {
    const { backend, maps, moments } = this;
    const { stillLevel, flagging, end } = this.model.adjoint;
    const spans = moments.spansAt(time);
    if (spans.join() !== this.written) {
      backend.write('pool', this.start + maps[0].start, fillMaps(maps, moments, spans, this.blind));
      this.written = spans.join();
    }
    const header = new Float64Array(G.GUIDE_HEADER_SIZE);
    header[G.GUIDE_STILL_HIGH] = roundedPart(stillLevel);
    header[G.GUIDE_STILL_LOW] = stillLevel - roundedPart(stillLevel);
    header[G.GUIDE_SUMS] = this.sums;
    for (const { index, coarsening, layer } of this.levels) {
      const map = maps.find((each) => each.coarsening >= coarsening)!;
      const table = G.GUIDE_LEVELS + index * G.GUIDE_LEVEL_SIZE;
      header[table + G.GUIDE_THRESHOLD] = this.state.thresholds[index];
      header[table + G.GUIDE_ERROR_PACE] = flagging === 'error' ? (TRUNCATION * end) / cellLength(layer.grid) : 0;
      header.set([map.start, map.grid.columns, map.grid.rows, map.coarsening - coarsening], table + G.GUIDE_MAP);
    }
    backend.write('pool', this.start, header);
    // The survey passes over dry tiles.
    backend.write('pool', this.start + this.sums, new Float32Array(G.SUMS_SIZE * this.mesh.slots));
  }

  /** After a survey. The levels share the tolerance equally, and one without tiles has the threshold of the one above. */
  async learn(): Promise<void> {
    const { levels, model } = this;
    let sums: number[] = [];
    const span = { start: this.start + this.sums, length: G.SUMS_SIZE * this.mesh.slots };
    await this.backend.readPool([span], (values) => (sums = Array.from(values)));
    const sumsOf = ({ tiles }: Level, field: number): number[] =>
      tiles.map(({ slot }) => sums[G.SUMS_SIZE * slot + field]);
    const shareOfTarget = ({ layer }: Level): number => cellLength(layer.grid) ** 2 / this.moments.targetArea;
    const onTheWay = levels.map(
      (level) => shareOfTarget(level) * sumsOf(level, G.SUM_MAGNITUDE).reduce((all, sum) => all + sum, 0),
    );
    const largest = Math.max(this.state.largest, ...onTheWay);
    const [{ flagging, tolerance }, { accuracy }] = [model.adjoint, model.refinement ?? UNIFORM];
    const allowance = tolerance === undefined ? SHARES[flagging][accuracy] * largest : tolerance / levels.length;
    let threshold = 0;
    const thresholds = levels.map((level) => {
      if (level.tiles.length === 0) return threshold;
      return (threshold = thresholdFor(sumsOf(level, G.SUM_SCORE), allowance / shareOfTarget(level)));
    });
    this.state = { thresholds, largest };
  }
}
