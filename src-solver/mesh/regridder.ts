import { UNIFORM, type Accuracy, type Model, type Refinement } from '../../src-common/model.ts';
import { TILE, TILE_CELLS } from '../../src-common/results.ts';
import { Guide, isGuided, type GuideState } from '../adjoint/guide.ts';
import type { Backend, Report } from '../backends/backend.ts';
import { SOLID } from '../kernels/bed.ts';
import * as L from '../passes/layout.ts';
import { quadrantBlocks } from '../passes/tiles.ts';
import { FlaggedTiles } from './flagged-tiles.ts';
import type { Tile } from './level.ts';
import { MeshTooLarge, type Mesh } from './mesh.ts';
import { Bounds, featurePlaces, structurePlaces } from './pins.ts';
import { forEachSupport, Wishes, type WishesState } from './wishes.ts';

/**
 * Tolerances are shares of the largest disturbance so far and of the motion in the cell itself, so that a ripple in a
 * flume fares as a dam break does.
 */
const TOLERANCES: Record<Accuracy, { ofLargest: number; ofLocal: number }> = {
  draft: { ofLargest: 0.1, ofLocal: 1.5 },
  standard: { ofLargest: 0.03, ofLocal: 0.6 },
  fine: { ofLargest: 0.005, ofLocal: 0.1 },
};
/** Beyond this, m, a larger flood does not excuse a larger error. */
const LARGEST_DISTURBANCE = 10;
/** Richardson's estimate is of the error of one step, and a wave gathers those of some hundreds as it travels. */
const ERROR_SHARE = 0.003;
/** Smaller errors, m, are rounding. */
const LEAST_ERROR = 1e-5;

export const isWet = ({ slot, level }: Tile, { marks }: Report): boolean =>
  marks[slot * L.MARKS_SIZE + L.MARK_WET + level.parity] !== 0;

export interface RegridderState {
  wishes: WishesState;
  boundsTime: number;
  disturbance: number;
  memoryBoundAt?: number;
  guide?: GuideState;
}

/** Decides which tiles the mesh has: a ring of level 0 around all water, and finer ones where they are needed. */
export class Regridder {
  /** The simulated time at which a tile was first refused for want of memory. */
  memoryBoundAt?: number;
  private readonly refinement: Refinement;
  private readonly wishes: Wishes;
  private readonly bounds: Bounds;
  private readonly flagged: FlaggedTiles;
  private readonly features: Set<number>;
  private readonly structures: Set<number>;
  private readonly guide?: Guide;
  private disturbance = 0;

  constructor(
    private readonly model: Model,
    private readonly mesh: Mesh,
    private readonly backend: Backend,
  ) {
    const { levels } = mesh;
    this.refinement = model.refinement ?? UNIFORM;
    this.wishes = new Wishes(levels);
    this.bounds = new Bounds(this.refinement.regions, levels);
    this.flagged = new FlaggedTiles(this.wishes, this.bounds);
    const pinned = this.refinement.refineFeatures && levels.length > 1;
    this.features = pinned ? featurePlaces(model, this.refinement, levels[levels.length - 1]) : new Set();
    this.structures = structurePlaces(model, mesh.settings, levels[levels.length - 1]);
    if (isGuided(model)) this.guide = new Guide(model, mesh, backend);
  }

  /** Lays out the tiles for t = 0, each with the model's own water. `spanOf` gives the time until the first regrid. */
  async start(spanOf: (report: Report) => number): Promise<void> {
    const { mesh, model, wishes } = this;
    const [base] = mesh.levels;
    const raining = model.rain?.some(([, rate]) => rate > 0);
    const { bed, initial } = base.layer;
    for (const { column, row } of model.gauges) {
      wishes.want(base, base.grid.placeOf(column >> base.coarsening, row >> base.coarsening));
    }
    const isWetted = (cell: number): boolean => (raining ? !Number.isNaN(bed[cell]) : initial.depth[cell] !== 0);
    for (let place = 0; place < base.grid.places; place++) {
      const [x, y] = base.grid.positionOf(place);
      if (base.isDriven(x, y) || base.grid.someCell(x, y, isWetted)) this.wantRing(x, y);
    }
    const finest = mesh.levels[mesh.levels.length - 1];
    for (const place of finest.structures.driven ?? []) {
      const [x, y] = finest.grid.positionOf(place);
      this.wantRing(x >> base.coarsening, y >> base.coarsening);
    }
    this.bounds.moveTo(0);
    this.wantPinned(0, 0);
    this.backend.write('given', L.RECORDING, Float64Array.of(0));
    while (this.addMissing(0, true) && mesh.levels.length > 1) {
      // The first survey finds the size of the disturbance, and with it the tolerance for the second.
      await this.survey(0);
      const report = await this.survey(0);
      this.wantFlagged(mesh.tiles, report, spanOf(report));
    }
    if ([...this.structures].some((place) => finest.slots[place] === L.NONE)) {
      const { length } = mesh.tiles;
      throw new MeshTooLarge((length + this.structures.size) * TILE_CELLS, length * TILE_CELLS);
    }
    this.backend.write('given', L.RECORDING, Float64Array.of(1));
    mesh.runOnLevels('primeTile', mesh.levels.length);
  }

  save(): RegridderState {
    const { wishes, bounds, disturbance, memoryBoundAt } = this;
    return { wishes: wishes.save(), boundsTime: bounds.time, disturbance, memoryBoundAt, guide: this.guide?.state };
  }

  restore(state: RegridderState): void {
    this.wishes.restore(state.wishes);
    this.bounds.moveTo(state.boundsTime);
    this.disturbance = state.disturbance;
    this.memoryBoundAt = state.memoryBoundAt;
    if (this.guide && state.guide) this.guide.state = state.guide;
  }

  /** Fits the mesh to the water for the next `span` seconds, and says whether it changed. */
  async regrid(time: number, span: number, last: Report): Promise<boolean> {
    const { mesh, wishes } = this;
    const refined = mesh.levels.length > 1;
    let report = refined ? await this.survey(time) : last;
    wishes.begin(this.bounds.moveTo(time));
    // Tiles of level 0 stay to the end, so there is no more to ask for once it is whole.
    const [base] = mesh.levels;
    if (base.tiles.length < base.grid.places)
      for (const tile of base.tiles) if (isWet(tile, report)) this.wantRing(tile.x, tile.y);
    this.wantPinned(time, span);
    if (refined) this.wantFlagged(mesh.tiles, report, span);
    let changed = false;
    for (;;) {
      const flags = report.marks.slice(0, refined ? mesh.slots * L.MARKS_SIZE : 0);
      // Tiles go only in the last round, since a new tile's survey may yet want one.
      const fresh = this.addMissing(time, false);
      changed ||= fresh !== undefined;
      const unjudged = fresh?.filter((tile) => tile.level.finer && coversFlags(tile, flags)) ?? [];
      if (unjudged.length === 0) break;
      report = await this.survey(time);
      this.wantFlagged(fresh ?? [], report, span);
    }
    for (const level of mesh.levels.slice(1)) mesh.remove(level, ({ place }) => !wishes.isWanted(level, place), time);
    return mesh.settle(false) !== undefined || changed;
  }

  /** As `given` holds them, from TOLERANCE on. */
  get tolerances(): number[] {
    const { accuracy, richardson } = this.refinement;
    const { ofLargest, ofLocal } = TOLERANCES[accuracy];
    const tolerance = ofLargest * Math.min(this.disturbance, LARGEST_DISTURBANCE);
    return [tolerance, richardson ? Math.max(ERROR_SHARE * tolerance, LEAST_ERROR) : SOLID, ofLocal];
  }

  private async survey(time: number): Promise<Report> {
    const { mesh, backend, guide } = this;
    guide?.prepare(time);
    backend.write('given', L.TOLERANCE, Float64Array.from(this.tolerances));
    mesh.runOnLevels('surveyTile', mesh.levels.length - 1);
    const report = await backend.report();
    for (const { tiles } of mesh.levels.slice(0, -1)) {
      for (const { slot } of tiles) {
        this.disturbance = Math.max(this.disturbance, report.tally[slot * L.TALLY_SIZE + L.TALLY_DISTURBANCE]);
      }
    }
    await guide?.learn();
    return report;
  }

  private wantRing(x: number, y: number): void {
    const [base] = this.mesh.levels;
    base.grid.forPlacesNear(x * TILE, y * TILE, TILE, TILE, this.wantOnBase);
  }

  private readonly wantOnBase = (place: number): void => this.wishes.want(this.mesh.levels[0], place);

  private wantPinned(time: number, span: number): void {
    const { levels } = this.mesh;
    for (const place of this.structures) this.wishes.want(levels[levels.length - 1], place);
    for (const place of this.features) this.wishes.want(levels[levels.length - 1], place);
    for (const level of levels) for (const place of this.bounds.required[level.index]) this.wishes.want(level, place);
    for (const place of this.guide?.isWatching(time, span) ? this.guide.targetPlaces : []) {
      if (!this.bounds.forbidden[levels.length - 1].has(place)) this.wishes.want(levels[levels.length - 1], place);
    }
  }

  /** Ridges are asked for first, so that they are the last to go without when memory is short. */
  private wantFlagged(tiles: Tile[], report: Report, span: number): void {
    const coarse = tiles.filter(({ level }) => level.finer);
    for (const tile of coarse) this.flagged.wantRidges(tile, report, span);
    for (const tile of coarse) this.flagged.wantFlow(tile, report, span);
  }

  private addMissing(time: number, initial: boolean): Tile[] | undefined {
    const { mesh } = this;
    const missing = this.wishes.takeMissing();
    mesh.requireRoom(missing[0].length);
    for (const level of mesh.levels) {
      for (const place of missing[level.index]) {
        let fits = !level.coarser || mesh.hasRoomFor(level, place);
        forEachSupport(level, place, (support) => (fits &&= level.coarser?.slots[support] !== L.NONE));
        if (fits) mesh.add(level, place, time, initial);
        else this.memoryBoundAt ??= time;
      }
    }
    return mesh.settle(initial);
  }
}

/** Whether a new tile lies on flagged water, and not merely in the buffer. If so it may need finer ones at once. */
function coversFlags({ level: { coarser }, x, y }: Tile, marks: Int32Array): boolean {
  if (!coarser) return false;
  const at = coarser.slotAt(x >> 1, y >> 1) * L.MARKS_SIZE;
  return ((marks[at + L.MARK_REFINE] | marks[at + L.MARK_RIDGE]) & quadrantBlocks(2 * (y & 1) + (x & 1))) !== 0;
}
