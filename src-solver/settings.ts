import {
  DEFAULT_EDDY_VISCOSITY,
  hasLevel,
  isPaddle,
  LIMITERS,
  SIDES,
  UNIFORM,
  type Edge,
  type Model,
  type Side,
} from '../src-common/model.ts';
import { firstPointAfter, valueAt, type Series } from '../src-common/series.ts';
import { cellLength } from '../src-common/sphere.ts';
import { DEFAULT_HAZARD } from '../src-common/structures.ts';
import { isPeriodic } from './extras.ts';
import { roundedPart, SOLID } from './kernels/bed.ts';
import { cutAreas, cutRecords } from './mesh/cut-records.ts';
import { firstSpillOf } from './mesh/inlets.ts';
import { buildPyramid, type Layer } from './mesh/pyramid.ts';
import { rowArea, rowRecords, rowWidth } from './mesh/row-records.ts';
import * as L from './passes/layout.ts';
import { GHOSTS, PATCH } from './passes/patch.ts';
import { STRUCTURE_CLOCK_SIZE } from './passes/structure-layout.ts';
import { drainsByPlace } from './structures/drains.ts';
import { Network } from './structures/network.ts';
import { Tables } from './structures/tables.ts';
import { tracerBounds } from './tracer-bounds.ts';

/** A series, with what its place in `given` needs to judge the time step. */
interface Forcing {
  series: Series;
  /** For a source, the fastest rise in any cell for each unit. */
  scale?: number;
  /** For a level, the lowest bed along its edge. */
  lowestBed?: number;
  stillLevel?: number;
  concentration?: number;
}

/** A ridge counts if it stands out by this many times the depth at which a cell is wet. */
const LEAST_PROMINENCE = 10;

/** Near a Courant number of 1, splitting at a slanted wall would slowly feed a frictionless seiche. */
const CUT_COURANT = 0.75;

const NOTHING: Forcing = { series: [[0, 0]], scale: 0 };

/** The indices of the cells along one side of the grid. */
function cellsAlong({ grid: { columns, rows } }: Layer, side: Side): number[] {
  if (side === 'west' || side === 'east') {
    return Array.from({ length: rows }, (_, row) => row * columns + (side === 'east' ? columns - 1 : 0));
  }
  return Array.from({ length: columns }, (_, column) => (side === 'north' ? (rows - 1) * columns : 0) + column);
}

function forcingsOf(model: Model): Forcing[] {
  const { grid, tracer } = model;
  const atEdge = (side: Side): Forcing => {
    const edge = model.edges[side];
    if (typeof edge === 'string') return NOTHING;
    if (isPaddle(edge)) return { series: edge.paddle, scale: -SOLID };
    if (!hasLevel(edge)) return { series: [[0, edge.slope]] };
    const lowestBed = cellsAlong(model, side).reduce((low, i) => (model.bed[i] < low ? model.bed[i] : low), 1e30);
    return { series: edge.level, lowestBed, stillLevel: edge.stillLevel };
  };
  const levels = SIDES.map((side) => ({ ...atEdge(side), concentration: tracer?.edges[side] }));
  const inflows = model.inflows.map(({ discharge, cells, shares }, index) => ({
    series: discharge,
    scale: shares.reduce(
      (most, share, i) => Math.max(most, share / rowArea(grid, Math.floor(cells[i] / grid.columns))),
      0,
    ),
    concentration: tracer?.inflows[index],
  }));
  const outflows = (model.outflows ?? []).map(({ discharge }) => ({ series: discharge }));
  const pools = (model.structures?.barriers ?? []).flatMap(({ pool }, index) =>
    pool ? { series: pool.inflow ?? NOTHING.series, concentration: tracer?.pools[index] } : [],
  );
  const spills = (tracer?.spills ?? []).map(({ rate }) => ({ series: rate }));
  const rain = model.rain ? { series: model.rain, scale: 1 } : NOTHING;
  return [...levels, rain, ...inflows, ...outflows, ...pools, ...spills];
}

const NAMED_EDGES = { wall: L.WALL_EDGE, open: L.OPEN_EDGE, periodic: L.PERIODIC_EDGE };

function kindOf(edge: Edge): number {
  if (typeof edge === 'string') return NAMED_EDGES[edge];
  if (isPaddle(edge)) return L.PADDLE_EDGE;
  return !hasLevel(edge) ? L.NORMAL_EDGE : edge.stillLevel === undefined ? L.LEVEL_EDGE : L.WAVE_EDGE;
}

/** For each cell along a side, a measure of its initial water, from its depth and its inward velocity. 0 where it is dry. */
function waterAlong(layer: Layer, side: Side, measure: (depth: number, inward: number) => number): number[] {
  const { depth, velocityX, velocityY } = layer.initial;
  const velocity = side === 'west' || side === 'east' ? velocityX : velocityY;
  const inward = side === 'west' || side === 'south' ? 1 : -1;
  return cellsAlong(layer, side).map((i) => (depth[i] > 0 ? measure(depth[i], inward * (velocity?.[i] ?? 0)) : 0));
}

/** √slope / n along a side. The least n keeps it finite on a frictionless bed. */
function conveyancesAlong(layer: Layer, side: Side, slope: number): number[] {
  const { manning } = layer;
  return cellsAlong(layer, side).map(
    (i) => Math.sqrt(slope) / Math.max(typeof manning === 'number' ? manning : manning[i], 1e-6),
  );
}

/** What an edge needs to know for each of its cells, with room for the lines of any patch. */
function ambientAlong({ edges, numerics }: Model, layer: Layer, side: Side): number[] {
  const edge = edges[side];
  const normal = typeof edge === 'object' && 'slope' in edge;
  const current = (_: number, inward: number): number => -inward;
  const invariant = (depth: number, inward: number): number => inward + 2 * Math.sqrt(numerics.gravity * depth);
  const values = normal
    ? conveyancesAlong(layer, side, edge.slope)
    : waterAlong(layer, side, kindOf(edge) === L.WAVE_EDGE ? current : invariant);
  const wraps = isPeriodic({ edges }, side === 'west' || side === 'east' ? 1 : 0);
  return Array.from({ length: GHOSTS + values.length + PATCH }, (_, line) =>
    wraps ? values[(line - GHOSTS + values.length) % values.length] : (values[line - GHOSTS] ?? 0),
  );
}

/** The model's constants and series, in the form that the passes read from `given` and the head of `links`. */
export class Settings {
  readonly linksHeader = new Int32Array(L.TILE_LINKS);
  /** What lies in `given` from `lastingStart` on, and is written once: the edges' ambient values, the rows, the cuts and `tables`. */
  readonly lasting: Float64Array;
  readonly lastingStart: number;
  /** Where the gauges' logs, the structures and their counters start in `clock`, and its whole length. */
  readonly logStart: number;
  readonly structureClocks: number;
  readonly counters: number;
  readonly clockSize: number;
  readonly layers: Layer[];
  readonly network: Network;
  readonly tables: Tables;
  /** For each level, by place. */
  readonly drains: Map<number, Float64Array[]>[];
  /** By place on the finest level. */
  readonly cuts = new Map<number, { start: number; record: Float64Array }>();
  /** The greatest concentration, and a faint one. */
  readonly tracerBounds: number[];
  private readonly forcings: Forcing[];
  /** The times at which a region starts or ends. */
  private readonly changes: number[];

  constructor(private readonly model: Model) {
    const { levels, reflux, richardson, holdRidges, regions } = model.refinement ?? UNIFORM;
    this.layers = buildPyramid(model, levels, holdRidges ? LEAST_PROMINENCE * model.numerics.wetDepth : Infinity);
    this.changes = levels > 1 ? regions.flatMap(({ start, end }) => [start, end]) : [];
    this.forcings = forcingsOf(model);
    this.lastingStart = L.SERIES + this.forcings.length * L.SERIES_SIZE;
    this.logStart = L.FORCING + this.forcings.length;
    const network = (this.network = new Network(model));
    this.structureClocks = this.logStart + model.gauges.length * L.GAUGE_LOG_SIZE;
    this.counters = this.structureClocks + network.structures.length * STRUCTURE_CLOCK_SIZE;
    this.drains = this.layers.map(({ grid }) => drainsByPlace(network, model.grid, grid, this.counters));
    this.clockSize = this.counters + network.counters;
    const header = this.linksHeader;
    header[L.LIMITER] = LIMITERS.indexOf(model.numerics.limiter);
    header[L.SERIES_COUNT] = this.forcings.length;
    header[L.GAUGE_COUNT] = model.gauges.length;
    header[L.LEVELS] = levels;
    header[L.REFLUX] = Number(reflux);
    header[L.RICHARDSON] = Number(richardson);
    header[L.HAS_SOIL] = Number(model.losses !== undefined);
    header[L.FIRST_OUTFLOW] = L.RAIN_SERIES + 1 + model.inflows.length;
    header[L.FIRST_SPILL] = firstSpillOf(model);
    header[L.HAS_TRACER] = Number(model.tracer !== undefined);
    header[L.GROUND_MOVES] = Number(Boolean(model.motions?.length));
    header[L.MAY_REST] = Number(!(model.tracer || model.motions?.length || model.dispersion || model.stepsStillWater));
    header[L.ON_SPHERE] = Number(model.grid.radius !== undefined);
    header[L.UNSPLIT] = Number(model.numerics.update === 'unsplit');
    this.tracerBounds = model.tracer ? tracerBounds(model, model.tracer) : [];
    const parts = new Map<number, ArrayLike<number>>();
    let end = this.lastingStart;
    const append = (values: ArrayLike<number>): number => {
      parts.set(end, values);
      return (end += values.length) - values.length;
    };
    SIDES.forEach((name, side) => (header[L.EDGE_KIND + side] = kindOf(model.edges[name])));
    this.layers.forEach((layer, level) => {
      const at = L.LEVEL_LINKS + level * L.LEVEL_LINKS_SIZE;
      SIDES.forEach((name, side) => (header[at + L.LEVEL_AMBIENT + side] = append(ambientAlong(model, layer, name))));
      header.set([layer.grid.columns, layer.grid.rows], at + L.LEVEL_EXTENT);
      header[at + L.LEVEL_ROWS] = append(rowRecords(layer.grid));
    });
    if (model.cutCells) {
      const areas = cutAreas(model, model.cutCells, network.passingCells());
      for (const [place, record] of cutRecords(model, model.cutCells, areas)) {
        this.cuts.set(place, { start: append(record), record });
      }
    }
    const records = end;
    const series = header[L.FIRST_OUTFLOW] + (model.outflows?.length ?? 0);
    this.tables = new Tables(model, network, { records, counters: this.counters, series });
    append(this.tables.values);
    this.lasting = new Float64Array(end - this.lastingStart);
    for (const [start, values] of parts) this.lasting.set(values, start - this.lastingStart);
    header.set([network.structures.length, records, this.structureClocks], L.STRUCTURE_COUNT);
  }

  /** The furthest that a batch from `start` can go towards `goal` before a region changes, or a series overflows. */
  reach(start: number, goal: number): number {
    const ends = this.forcings.map(({ series }) => series[firstPointAfter(series, start) + L.MOST_POINTS - 2]?.[0]);
    const changes = this.changes.filter((time) => time > start);
    return [...ends, ...changes].reduce((least, end = goal) => Math.min(least, end), goal);
  }

  /** The start of `given` for one batch. */
  forBatch(start: number, stop: number, span: number, tolerances: number[], pace: number[]): Float64Array {
    const { numerics, hazard = DEFAULT_HAZARD, coriolis = 0, grid, tracer } = this.model;
    const given = new Float64Array(this.lastingStart);
    given[L.GRAVITY] = numerics.gravity;
    given[L.COURANT] = this.model.cutCells ? Math.min(numerics.courant, CUT_COURANT) : numerics.courant;
    given[L.EDDY_VISCOSITY] = numerics.eddyViscosity ?? DEFAULT_EDDY_VISCOSITY;
    given[L.WET_DEPTH] = numerics.wetDepth;
    given[L.CELL_SIZE] = cellLength(this.layers[0].grid);
    given[L.BATCH_START] = start;
    given[L.BATCH_STOP] = stop - start;
    given[L.BATCH_SPAN] = span;
    given[L.RECORDING] = 1;
    given.set(tolerances, L.TOLERANCE);
    given.set(pace, L.LEAST_SPEED);
    given[L.CORIOLIS] = coriolis;
    given[L.NARROWEST] = Math.min(rowWidth(grid, 0), rowWidth(grid, grid.rows - 1));
    if (tracer) given.set([tracer.diffusion, tracer.decay, ...this.tracerBounds], L.DIFFUSION);
    given[L.ARRIVAL_RISE] = hazard.arrivalRise;
    given[L.LEAST_DEBRIS] = Number(hazard.debris === 'constant');
    this.forcings.forEach(({ series, scale = 0, lowestBed, stillLevel, concentration = 0 }, index) => {
      const next = firstPointAfter(series, start);
      const ahead = series.slice(next, next + L.MOST_POINTS - 1);
      const within = ahead.filter(([time]) => time <= stop);
      const points = [[start, valueAt(series, start)], ...within];
      if (points[points.length - 1][0] < stop) points.push([stop, valueAt(series, stop)]);
      const datum = lowestBed === undefined ? 0 : roundedPart(points[0][1]);
      const table = L.SERIES + index * L.SERIES_SIZE;
      given[table + L.SERIES_POINT_COUNT] = points.length;
      given[table + L.SERIES_DATUM] = datum;
      given[table + L.SERIES_STILL] = (stillLevel ?? datum) - datum;
      given[table + L.SERIES_CONCENTRATION] = concentration;
      given[table + L.SERIES_SCALE] = lowestBed === undefined ? scale : datum - lowestBed;
      given.set(
        points.flatMap(([time, value]) => [time - start, value - datum]),
        table + L.SERIES_POINTS,
      );
    });
    return given;
  }
}
