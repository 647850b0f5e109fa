import { cellsAlongLine, forEachCellInPolygon } from '../../src-common/geometry-grid.ts';
import { closed } from '../../src-common/geometry.ts';
import type { Grid, Model, Refinement, Region } from '../../src-common/model.ts';
import { TILE } from '../../src-common/results.ts';
import type { Settings } from '../settings.ts';
import type { Level } from './level.ts';
import { coarserGrid } from './pyramid.ts';

/** Finest cells kept on each side of a feature, so that it is never at a seam. */
const FEATURE_MARGIN = 4;

/** The places on the finest level that hold a gauge, an inflow or outflow, a dam, or an edge with a level. */
export function featurePlaces(model: Model, { damCells }: Refinement, finest: Level): Set<number> {
  const { columns } = model.grid;
  const places = new Set<number>();
  const pin = (cell: number): void => {
    const [column, row] = [cell % columns, Math.floor(cell / columns)];
    finest.grid.forPlacesNear(column, row, 1, FEATURE_MARGIN, (place) => places.add(place));
  };
  for (const { column, row } of model.gauges) pin(row * columns + column);
  for (const { cells } of [...model.inflows, ...(model.outflows ?? [])]) cells.forEach(pin);
  Array.from(damCells).forEach(pin);
  for (let place = 0; place < finest.grid.places; place++) {
    if (finest.isDriven(...finest.grid.positionOf(place))) places.add(place);
  }
  return places;
}

/** A coarse step knows no barrier, so the cells that it upsets must all lie under finer ones. */
const STRUCTURE_MARGIN = 8;

/** The places on the finest level that the structures, slanted walls and periodic edges cannot do without. */
export function structurePlaces({ grid, cutCells }: Model, { network, tables }: Settings, finest: Level): Set<number> {
  const places = new Set<number>();
  const pin = (cell: number, margin: number): void => {
    if (cell < 0) return;
    const [column, row] = [cell % grid.columns, Math.floor(cell / grid.columns)];
    finest.grid.forPlacesNear(column, row, 1, margin, (place) => places.add(place));
  };
  for (const { cells, wall } of network.faces.values()) {
    for (const cell of cells) pin(cell, wall ? STRUCTURE_MARGIN : 0);
  }
  for (const cell of tables.probes) pin(cell, FEATURE_MARGIN);
  for (const cell of cutCells?.cells ?? []) pin(cell, STRUCTURE_MARGIN);
  for (let place = 0; place < finest.grid.places; place++) {
    const [x, y] = finest.grid.positionOf(place);
    // A last tile may hold but a sliver of the grid, and what comes in must not reach coarse cells before a survey.
    const margin = x + 1 === finest.grid.across || y + 1 === finest.grid.up ? 1 : 0;
    if (finest.wraps(x, y)) finest.grid.forPlacesNear(x * TILE, y * TILE, TILE, margin, (near) => places.add(near));
  }
  return places;
}

const gridOfTiles = ({ layer }: Level): Grid => coarserGrid(layer.grid, TILE);

/** What the regions that are in force ask of each level. */
export class Bounds {
  /** That of the last move. */
  time = 0;
  private inForce: Region[] = [];
  /** The places that a least level requires, and those whose centre a greatest level forbids. */
  required: Set<number>[];
  forbidden: Set<number>[];

  constructor(
    private readonly regions: Region[],
    private readonly levels: Level[],
  ) {
    this.required = levels.map(() => new Set());
    this.forbidden = levels.map(() => new Set());
  }

  /** Moves on to a time, and says whether the regions in force changed. */
  moveTo(time: number): boolean {
    this.time = time;
    const now = this.regions.filter(({ start, end }) => start <= time && time < end);
    if (now.length === this.inForce.length && now.every((region) => this.inForce.includes(region))) return false;
    this.inForce = now;
    this.required = this.levels.map((level) => {
      const places = new Set<number>();
      for (const { polygon, minLevel } of now) {
        if (level.index === 0 || Math.min(minLevel, this.levels.length) !== level.index + 1) continue;
        forEachCellInPolygon(gridOfTiles(level), polygon, (place) => places.add(place));
        for (const place of cellsAlongLine(gridOfTiles(level), closed(polygon)).keys()) places.add(place);
      }
      return places;
    });
    this.forbidden = this.levels.map((level) => {
      const places = new Set<number>();
      for (const { polygon, maxLevel } of now) {
        if (maxLevel <= level.index) level.grid.forPlacesCentredIn(polygon, (place) => places.add(place));
      }
      return places;
    });
    return true;
  }
}
