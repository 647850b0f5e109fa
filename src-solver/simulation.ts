import type { Model } from '../src-common/model.ts';
import { TILE, TILE_CELLS } from '../src-common/results.ts';
import type { Breakdown, Frame, GaugeReading, Outcome, Progress, VolumeAccount } from '../src-common/results.ts';
import type { Backend, Capacities, Report } from './backends/backend.ts';
import { Mesh, TILE_SIZE, type Tile } from './mesh/mesh.ts';
import { TileGrid } from './mesh/tile-grid.ts';
import { GaugeReader } from './output/gauge-reader.ts';
import { readFrame, sumDepths, worstCell } from './output/read-water.ts';
import * as L from './passes/layout.ts';
import { GHOSTS } from './passes/patch.ts';
import type { Settings } from './settings.ts';

/** Water moves at most one cell in a step, so in this many it cannot cross the ring of dry tiles around it. */
const STEPS_IN_BATCH = TILE - GHOSTS;

export function capacitiesFor(model: Model, settings: Settings, memoryLimit: number): Capacities {
  const tiles = Math.min(new TileGrid(model.grid).places, Math.ceil(memoryLimit / 4 / TILE_SIZE));
  const inlets = model.inflows.reduce((sum, { cells }) => sum + Math.min(cells.length, tiles), 0);
  return {
    pool: tiles * TILE_SIZE + inlets * L.INLET_SIZE,
    tally: tiles * L.TALLY_SIZE,
    marks: tiles * L.MARKS_SIZE,
    links: L.TILE_LINKS + tiles * (L.LINKS_SIZE + 1) + model.gauges.length * L.GAUGE_LINKS_SIZE,
    clock: settings.clockSize,
    given: settings.ambientStart + settings.ambient.length,
  };
}

/** A model on a back end, advanced one batch of steps at a time. */
export class Simulation {
  readonly mesh: Mesh;
  readonly progress: Progress = { time: 0, steps: 0, cellSteps: 0 };
  breakdown?: Breakdown;
  private readonly gauges: GaugeReader;
  private readonly terms = { rain: 0, inflows: 0, edgesIn: 0, edgesOut: 0 };
  private initialVolume = 0;
  private parity = 0;
  private wetTiles: Tile[] = [];

  constructor(
    private readonly model: Model,
    private readonly backend: Backend,
    private readonly settings: Settings,
    memoryLimit: number,
  ) {
    const poolLimit = Math.min(backend.poolLimit, Math.floor(memoryLimit / backend.precision));
    this.mesh = new Mesh(model, backend, settings, poolLimit);
    this.gauges = new GaugeReader(model, settings.logStart);
  }

  /** Sets up the initial water, and gives the gauges' first readings. */
  async start(): Promise<GaugeReading[]> {
    const { backend, settings } = this;
    backend.reserve('clock', settings.clockSize);
    backend.reserve('given', settings.ambientStart + settings.ambient.length);
    backend.write('given', settings.ambientStart, settings.ambient);
    backend.write('given', 0, settings.forBatch(0, 0, 0));
    this.mesh.start();
    this.initialVolume = await this.measureVolume();
    return this.advance(0);
  }

  /** Runs one batch, which ends at `goal` or before it, and gives the readings that fell due. */
  async advance(goal: number): Promise<GaugeReading[]> {
    const { backend, settings, progress } = this;
    const start = progress.time;
    const stop = settings.reach(start, goal);
    const fresh = new Float64Array(settings.clockSize);
    fresh[L.ACTION] = L.STARTING;
    fresh[L.PARITY] = this.parity;
    backend.write('clock', 0, fresh);
    backend.write('given', 0, settings.forBatch(start, stop, STEPS_IN_BATCH));

    const report = await backend.runBatch(STEPS_IN_BATCH);
    const { clock, marks } = report;
    const stopOnDevice = backend.precision === 4 ? Math.fround(stop - start) : stop - start;
    progress.time = clock[L.TIME] >= stopOnDevice ? stop : Math.min(start + clock[L.TIME], stop);
    progress.steps += clock[L.STEPS_TAKEN];
    this.parity = clock[L.PARITY];
    this.wetTiles = this.mesh.tiles.filter(({ slot }) => marks[slot * L.MARKS_SIZE + L.MARK_WET + this.parity] !== 0);
    const broken = this.collect(report);
    if (broken) {
      const soundUntil = clock[L.STEPS_TAKEN] > 0 ? progress.time - clock[L.STEP] : -1;
      const readings = this.gauges.read(clock, start, soundUntil);
      await this.locateBreakdown(broken);
      return readings;
    }
    const readings = this.gauges.read(clock, start, progress.time);
    backend.write('given', L.BATCH_START, Float64Array.of(progress.time));
    this.mesh.follow(marks, this.parity);
    return readings;
  }

  /** Moves the tiles' counts into the run's totals, in double precision and a fixed order. Gives any broken tile. */
  private collect({ tally, marks }: Report): Tile | undefined {
    const { tiles } = this.mesh;
    const area = this.model.grid.cellSize ** 2;
    const speeds = new Float64Array(tiles.length * L.TALLY_SIZE);
    const flags = marks.slice(0, tiles.length * L.MARKS_SIZE);
    let broken: Tile | undefined;
    for (const tile of tiles) {
      const at = tile.slot * L.TALLY_SIZE;
      speeds[at + L.TALLY_SPEED] = tally[at + L.TALLY_SPEED];
      if (!(tally[at + L.TALLY_SPEED] < L.BROKEN_SPEED)) broken ??= tile;
      this.terms.rain += area * (tally[at + L.TALLY_RAIN] || 0);
      this.terms.inflows += area * (tally[at + L.TALLY_INFLOWS] || 0);
      this.terms.edgesIn += area * (tally[at + L.TALLY_EDGES_IN] || 0);
      this.terms.edgesOut += area * (tally[at + L.TALLY_EDGES_OUT] || 0);
      const { columns, rows } = this.model.grid;
      const cells = Math.min(TILE, columns - tile.x * TILE) * Math.min(TILE, rows - tile.y * TILE);
      this.progress.cellSteps += cells * flags[tile.slot * L.MARKS_SIZE + L.MARK_STEPS];
      flags[tile.slot * L.MARKS_SIZE + L.MARK_STEPS] = 0;
    }
    this.backend.write('tally', 0, speeds);
    this.backend.write('marks', 0, flags);
    return broken;
  }

  private async locateBreakdown(tile: Tile): Promise<void> {
    const { west, south, cellSize } = this.model.grid;
    const [column, row] = await worstCell(this.backend, tile, this.parity);
    this.breakdown = {
      time: this.progress.time,
      x: west + (column + 0.5) * cellSize,
      y: south + (row + 0.5) * cellSize,
    };
  }

  private async measureVolume(): Promise<number> {
    return (await sumDepths(this.backend, this.mesh.tiles, this.parity)) * this.model.grid.cellSize ** 2;
  }

  frame<Values extends Float32Array | Float64Array>(Kind: new (length: number) => Values): Promise<Frame<Values>> {
    return readFrame(this.backend, this.wetTiles, this.parity, this.progress.time, Kind);
  }

  async volume(): Promise<VolumeAccount> {
    const { rain, inflows, edgesIn, edgesOut } = this.terms;
    const final = await this.measureVolume();
    return {
      initial: this.initialVolume,
      inflow: rain + inflows + edgesIn,
      outflow: edgesOut,
      final,
      terms: { ...this.terms },
    };
  }

  memory(): Outcome['memory'] {
    const { pool, tiles } = this.mesh;
    const bookkeeping = tiles.length * (L.TALLY_SIZE + L.MARKS_SIZE + L.LINKS_SIZE + 1);
    return { bytes: (pool.size + bookkeeping) * this.backend.precision, liveCells: tiles.length * TILE_CELLS };
  }
}
