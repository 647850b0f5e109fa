import { visitFrame } from '../src-common/frame-grid.ts';
import { InputError } from '../src-common/input-error.ts';
import type { Model } from '../src-common/model.ts';
import { TILE_CELLS } from '../src-common/results.ts';
import type { Breakdown, Frame, GaugeReading, Outcome, Progress, VolumeAccount } from '../src-common/results.ts';
import { cellLength } from '../src-common/sphere.ts';
import type { TracerAccount } from '../src-common/tracer.ts';
import { Account, type AccountState } from './account.ts';
import type { Backend, Report } from './backends/backend.ts';
import { BOOKKEEPING, poolWithin } from './capacities.ts';
import { restoreBuffers, restorePool, saveBuffers, type PoolParts, type SmallBuffers } from './checkpoint.ts';
import { openDispersion } from './dispersion/open-dispersion.ts';
import type { Interlude } from './interlude.ts';
import { TINY } from './kernels/numbers.ts';
import type { Tile } from './mesh/level.ts';
import { Mesh, type MeshState } from './mesh/mesh.ts';
import { isWet, Regridder, type RegridderState } from './mesh/regridder.ts';
import { openMovingGround } from './motion/moving-ground.ts';
import { GaugeReader } from './output/gauge-reader.ts';
import { measureTracer, measureVolume, readConcentrations, readFrame, worstCell } from './output/read-water.ts';
import * as L from './passes/layout.ts';
import { inClock } from './passes/tiles.ts';
import type { Settings } from './settings.ts';
import { Hydraulics } from './structures/hydraulics.ts';

/** Buffers are made for a batch this much longer than the last, in case the water slows and its steps lengthen. */
const SPAN_MARGIN = 1.25;

/** All but the pool. Whoever changes this, or the layout of a buffer, makes a new format of checkpoint. */
export interface SimulationState {
  time: number;
  span: number;
  initialVolume: number;
  /** The start of `given`, which the next regrid reads. */
  batch: Float64Array;
  buffers: SmallBuffers;
  closing: GaugeReading[];
  mesh: MeshState;
  regridder: RegridderState;
  account: AccountState;
  hydraulics: Hydraulics['state'];
  hydrographs: Hydraulics['reader']['state'];
}

/** A model on a back end, advanced one batch of steps at a time. The mesh changes only between batches. */
export class Simulation {
  readonly mesh: Mesh;
  readonly regridder: Regridder;
  readonly account: Account;
  readonly hydraulics: Hydraulics;
  time = 0;
  breakdown?: Breakdown;
  /** The gauges at the end of the run. They are kept apart, because a run that is made longer may not want them. */
  closing: GaugeReading[] = [];
  private readonly gauges: GaugeReader;
  private readonly interlude?: Interlude;
  private batch: Float64Array = new Float64Array();
  private initialVolume = 0;
  private last?: Report;
  /** The time that the present mesh was made to last, s. */
  private span: number;

  constructor(
    private readonly model: Model,
    private readonly backend: Backend,
    private readonly settings: Settings,
    memoryLimit: number,
  ) {
    const poolLimit = Math.min(backend.poolLimit, poolWithin(memoryLimit, backend.precision));
    this.mesh = new Mesh(model, backend, settings, poolLimit);
    this.regridder = new Regridder(model, this.mesh, backend);
    this.account = new Account(this.mesh, backend);
    this.hydraulics = new Hydraulics(model, settings);
    this.gauges = new GaugeReader(model, this.mesh);
    // Dispersion moves the ground itself, because it changes how the surface follows.
    this.interlude = (model.dispersion ? openDispersion : openMovingGround)(model, this.mesh, backend);
    this.span = model.duration;
  }

  get progress(): Progress {
    return { time: this.time, steps: this.account.steps, cellSteps: this.account.cellSteps };
  }

  private giveModel(): void {
    const { backend, settings } = this;
    backend.reserve('clock', settings.clockSize);
    backend.reserve('given', settings.lastingStart + settings.lasting.length);
    backend.write('given', settings.lastingStart, settings.lasting);
  }

  /** Sets up the initial water, and gives the gauges' first readings. */
  async start(): Promise<GaugeReading[]> {
    this.giveModel();
    this.setBatch(0);
    await this.regridder.start((report) => (this.span = this.firstSpan(report)));
    this.initialVolume = await this.storedVolume();
    if (this.model.tracer) this.account.tracer.initial = await measureTracer(this.backend, this.mesh.tiles);
    return this.advance(0);
  }

  /** After a batch and before the regrid. It shares its parts with the simulation, so it holds only until that goes on. */
  async save(): Promise<SimulationState> {
    const { time, span, initialVolume, batch, closing, mesh, hydraulics } = this;
    return {
      ...{ time, span, initialVolume, batch, closing },
      buffers: await saveBuffers(this.backend, this.settings.clockSize, mesh.slots),
      mesh: mesh.save(),
      regridder: this.regridder.save(),
      account: this.account.save(),
      hydraulics: hydraulics.state,
      hydrographs: hydraulics.reader.state,
    };
  }

  /** Takes over a saved state in place of `start`. The model may last longer now. Gives the readings that are due. */
  async restore(state: SimulationState, pool: PoolParts): Promise<GaugeReading[]> {
    const { backend, mesh, hydraulics, model } = this;
    if (state.mesh.pool.size > mesh.pool.limit) {
      const gigabytes = ((state.mesh.pool.size * backend.precision) / 1e9).toPrecision(2);
      throw new InputError(
        `The checkpoint needs over ${gigabytes} GB, which is more than the solver may use. Allow more memory.`,
      );
    }
    ({ time: this.time, initialVolume: this.initialVolume, batch: this.batch } = state);
    if (mesh.levels.length > 1) this.span = state.span;
    this.giveModel();
    backend.write('given', 0, this.batch);
    await restorePool(backend, state.mesh.pool.size, pool);
    mesh.groundTime = this.time;
    mesh.restore(state.mesh);
    restoreBuffers(backend, state.buffers);
    this.last = await backend.report();
    this.regridder.restore(state.regridder);
    this.account.restore(state.account);
    Object.assign(hydraulics.state, state.hydraulics);
    Object.assign(hydraulics.reader.state, state.hydrographs);
    const isDue = this.gauges.skipTo(this.time);
    await this.startBreaches();
    if (this.time < model.duration) return isDue ? state.closing : [];
    this.closing = state.closing;
    return [];
  }

  /** As if the fastest wave were on the finest level. */
  private firstSpan({ tally }: Report): number {
    const { numerics, grid, duration } = this.model;
    const speed = this.mesh.tiles.reduce(
      (most, { slot }) => Math.max(most, tally[slot * L.TALLY_SIZE + L.TALLY_SPEED] || 0),
      TINY,
    );
    return Math.min((L.STEPS_BETWEEN_REGRIDS * numerics.courant * cellLength(grid)) / speed, duration);
  }

  /** Fits the mesh to the water after a batch, and says whether it changed. */
  async regrid(): Promise<boolean> {
    if (!this.last || this.time === 0) return false;
    const interval = this.last.clock[L.REGRID_INTERVAL];
    if (this.mesh.levels.length > 1) this.span = Math.min(SPAN_MARGIN * interval, this.model.duration);
    this.backend.write('given', L.BATCH_START, Float64Array.of(this.time));
    return this.regridder.regrid(this.time, this.span, this.last);
  }

  private setBatch(stop: number): void {
    const { backend, settings } = this;
    const clock = new Float64Array(settings.clockSize);
    clock[L.ACTION] = L.STARTING;
    for (const { index, parity } of this.mesh.levels) clock[inClock(index, L.PARITY)] = parity;
    this.hydraulics.setClock(clock, this.time);
    backend.write('clock', 0, clock);
    const pace = this.hydraulics.pace(this.time);
    this.batch = settings.forBatch(this.time, stop, this.span, this.regridder.tolerances, pace);
    backend.write('given', 0, this.batch);
  }

  /** Runs one batch, which ends at `goal` or before it, and gives the readings that fell due. */
  async advance(goal: number): Promise<GaugeReading[]> {
    const { backend, mesh, hydraulics } = this;
    const start = this.time;
    const reach = this.interlude ? await this.interlude.reach(start, goal) : goal;
    const stop = hydraulics.reach(start, this.settings.reach(start, reach));
    this.setBatch(stop);
    const report = (this.last = await backend.runBatch());
    const { clock, tally } = report;
    for (const level of mesh.levels) level.parity = clock[inClock(level.index, L.PARITY)];
    this.account.collect(report);
    const reached = clock[inClock(0, L.TIME)];
    if (clock[L.BROKEN] === 1) {
      this.time = start + clock[inClock(clock[L.LEVEL], L.STEP_END)];
      const readings = this.gauges.read(clock, mesh.gauges, start, this.time > start ? start + reached : -1);
      const broken = mesh.tiles.findLast(({ slot }) => !(tally[slot * L.TALLY_SIZE + L.TALLY_SPEED] < L.BROKEN_SPEED));
      this.breakdown = { time: this.time, ...(await worstCell(backend, broken ?? mesh.tiles[0])) };
      return readings;
    }
    const stopOnDevice = backend.precision === 4 ? Math.fround(stop - start) : stop - start;
    this.time = reached >= stopOnDevice ? stop : Math.min(start + reached, stop);
    hydraulics.collect(clock, start, this.time);
    const { duration } = this.model;
    const readings = this.gauges
      .read(clock, mesh.gauges, start, this.time)
      .map((reading) => hydraulics.reader.withPools(reading));
    await this.interlude?.follow(start, this.time);
    await this.startBreaches();
    this.closing = readings.filter(({ time }) => time === duration);
    return readings.filter(({ time }) => time < duration);
  }

  private async startBreaches(): Promise<void> {
    if (this.time < this.model.duration && this.hydraulics.startBreaches(this.time) && this.time > 0)
      await this.rebase();
  }

  /** The flood's rise counts from the water that there is when the first breach starts. */
  private async rebase(): Promise<void> {
    const { grid, bed } = this.model;
    const depth = new Float32Array(bed.length);
    visitFrame(await this.frame(Float64Array), grid, bed, (cell, water) => (depth[cell] = water));
    this.mesh.rebase(depth);
  }

  private async storedVolume(): Promise<number> {
    return (await measureVolume(this.backend, this.mesh.tiles)) + this.hydraulics.volume;
  }

  /** The wet tiles, and the dry ones on top of those, which hide their parent's water. */
  private tilesInFrame(): Tile[] {
    const { last, mesh } = this;
    const wet = new Set(mesh.tiles.filter((tile) => last && isWet(tile, last)).map(({ slot }) => slot));
    return mesh.tiles.filter(
      ({ slot, level, x, y }) => wet.has(slot) || wet.has(level.coarser?.slotAt(x >> 1, y >> 1) ?? L.NONE),
    );
  }

  async frame<Values extends Float32Array | Float64Array>(
    Kind: new (length: number) => Values,
  ): Promise<Frame<Values>> {
    const { backend, time, mesh } = this;
    const tiles = this.tilesInFrame();
    const frame = await readFrame(backend, tiles, time, Kind);
    if (mesh.lift) frame.lift = mesh.lift.inTiles(frame.tiles, time, new Kind(frame.depth.length));
    if (this.model.tracer) {
      frame.concentration = await readConcentrations(backend, tiles, frame.depth, this.settings.tracerBounds[0]);
    }
    return frame;
  }

  async tracer(): Promise<TracerAccount> {
    const { added, spilled, ...terms } = this.account.tracer;
    return { ...terms, added: added + spilled, final: await measureTracer(this.backend, this.mesh.tiles) };
  }

  async volume(): Promise<VolumeAccount> {
    const terms = { ...this.account.terms, inflows: this.account.terms.inflows + this.hydraulics.state.fed };
    const { rain, inflows, edgesIn, edgesOut, outflows, losses } = terms;
    return {
      initial: this.initialVolume,
      inflow: rain + inflows + edgesIn,
      outflow: edgesOut + outflows + losses,
      final: await this.storedVolume(),
      terms,
    };
  }

  memory(): Outcome['memory'] {
    const { pool, slots } = this.mesh;
    return {
      bytes: (pool.size + slots * BOOKKEEPING) * this.backend.precision,
      liveCells: this.account.mostTiles * TILE_CELLS,
    };
  }
}
