// The still sea on a coarse, staggered grid: what each cell stores, and what each face carries.
import type { Adjoint } from '../../src-common/adjoint.ts';
import { InputError } from '../../src-common/input-error.ts';
import { hasLevel, type Edge, type Grid, type Model } from '../../src-common/model.ts';
import { cellArea, cellLength, latitudeAt, widthShare } from '../../src-common/sphere.ts';
import { coarserGrid } from '../mesh/pyramid.ts';
import { facesAlong } from '../structures/line-faces.ts';

export type GuidedModel = Model & { adjoint: Adjoint };

/** Leapfrog is stable while a cell's stiffness times the step squared is below twice its area. */
const STABLE = 1.8;
/** The most that a step turns the flow, rad. */
const MOST_TURN = 0.1;

/** The faces along one axis. Each has the index of the cell after it. */
export interface Faces {
  /** The distance in the arrays to the next cell. */
  stride: number;
  /** Gravity times the face's wet area, m³/s². */
  carry: Float64Array;
  /** 1 over the distance between the levels on either side, 1/m; 0 where it is closed. */
  perDistance: Float64Array;
}

/** The arrays have a frame of ghost cells. */
export interface Basin {
  grid: Grid;
  /** Its cells are `2 ** coarsening` finest cells wide. */
  coarsening: number;
  faces: [x: Faces, y: Faces];
  isPeriodic: [x: boolean, y: boolean];
  /** The sea's area in each cell, m². */
  area: Float64Array;
  /** The same, or more where so little water would shorten the time step. */
  storage: Float64Array;
  celerity: Float64Array;
  /** Celerity times the length of open edge, m²/s. */
  outlet: Float64Array;
  /** The Coriolis parameter of each row, if there is one. */
  coriolis?: number[];
  longestStep: number;
}

export const inBasin = ({ columns }: Grid, column: number, row: number): number =>
  (row + 1) * (columns + 2) + column + 1;

/** The basin's cell that holds one of the model's. */
export const holderOf = ({ grid, coarsening }: Basin, { columns }: Grid, cell: number): number =>
  inBasin(grid, (cell % columns) >> coarsening, Math.floor(cell / columns) >> coarsening);

const stillDepth = ({ bed, adjoint: { sea, stillLevel } }: GuidedModel, cell: number): number =>
  sea[cell] ? stillLevel - bed[cell] : 0;

const holdsLevel = (edge: Edge): boolean => hasLevel(edge) && edge.stillLevel === undefined;
const absorbs = (edge: Edge): boolean =>
  edge === 'open' || (typeof edge === 'object' && !('paddle' in edge) && !holdsLevel(edge));

/** The longest stable step for whole cells that are `factor` finest cells wide, s. */
function longestStepOf(model: GuidedModel, factor: number): number {
  const { grid, numerics, coriolis = 0 } = model;
  let stiffest = 0;
  for (let row = 0; row < grid.rows; row++) {
    let deepest = 0;
    for (let cell = row * grid.columns; cell < (row + 1) * grid.columns; cell++) {
      deepest = Math.max(deepest, stillDepth(model, cell));
    }
    stiffest = Math.max(stiffest, 2 * numerics.gravity * deepest * (1 + widthShare(grid, row) ** -2));
  }
  return Math.min(factor * cellLength(grid) * Math.sqrt(STABLE / stiffest), MOST_TURN / Math.abs(coriolis));
}

export interface Limits {
  /** Unless the model has its own. */
  leastCoarsening: number;
  mostCells: number;
  mostCellSteps: number;
}

/** Fewer cells than this along the longer side say nothing of where waves go. */
const FEWEST_ACROSS = 16;

/** The finest on which the adjoint can be followed through its window within the limits. */
export function chooseCoarsening(model: GuidedModel, limits: Limits): number {
  const { coarsening: least = limits.leastCoarsening, end } = model.adjoint;
  for (let coarsening = least; ; coarsening++) {
    const { columns, rows } = coarserGrid(model.grid, 2 ** coarsening);
    const cellSteps = ((columns + 2) * (rows + 2) * end) / longestStepOf(model, 2 ** coarsening);
    if (columns * rows <= limits.mostCells && cellSteps <= limits.mostCellSteps) return coarsening;
    if (Math.max(columns, rows) < 2 * FEWEST_ACROSS) {
      const longest = Number(((0.9 * end * limits.mostCellSteps) / cellSteps).toPrecision(2));
      const message = `is too late for the adjoint to follow the waves on this sea. Give ${longest} s or less.`;
      throw new InputError([{ field: 'adjoint.end', message }]);
    }
  }
}

/** A coarse face is as open as the finest faces along it, so that no narrow channel is cut off. */
function layFaces(model: GuidedModel, basin: Basin, axis: number): void {
  const { grid, edges, numerics } = model;
  const { carry, perDistance, stride } = basin.faces[axis];
  const [factor, length] = [2 ** basin.coarsening, cellLength(grid)];
  const [count, lines] = axis === 0 ? [grid.columns, grid.rows] : [grid.rows, grid.columns];
  const [first, last] = axis === 0 ? [edges.west, edges.east] : [edges.south, edges.north];
  const faces = Math.ceil(count / factor);
  const widthOf = (position: number): number =>
    position < 0 || position >= faces ? 0 : Math.min(factor, count - position * factor);
  for (let face = 0; face <= faces; face++) {
    const at = Math.min(face * factor, count);
    const edge = face === 0 ? first : face === faces ? last : undefined;
    const joins = edge === undefined || edge === 'periodic';
    if (!joins && !absorbs(edge) && !holdsLevel(edge)) continue;
    const [before, after] = edge === 'periodic' ? [count - 1, 0] : [Math.max(at - 1, 0), Math.min(at, count - 1)];
    const cells = edge === 'periodic' ? widthOf(0) + widthOf(faces - 1) : widthOf(face - 1) + widthOf(face);
    const width = axis === 0 || grid.radius === undefined ? length : length * Math.cos(latitudeAt(grid, at));
    for (let line = 0; line < lines; line++) {
      const one = stillDepth(model, axis === 0 ? line * count + before : before * lines + line);
      const other = stillDepth(model, axis === 0 ? line * count + after : after * lines + line);
      if (one === 0 || other === 0) continue;
      const [squared, band] = [0.5 * numerics.gravity * (one + other), line >> basin.coarsening];
      const index = axis === 0 ? inBasin(basin.grid, face, band) : inBasin(basin.grid, band, face);
      if (!joins && absorbs(edge)) {
        basin.outlet[face === 0 ? index : index - stride] += Math.sqrt(squared) * width;
        continue;
      }
      carry[index] += squared * width;
      perDistance[index] = 2 / (cells * length * (axis === 0 ? widthShare(grid, middleRow(grid, band, factor)) : 1));
    }
  }
}

const middleRow = ({ rows }: Grid, band: number, factor: number): number =>
  (band * factor + Math.min((band + 1) * factor, rows) - 1) / 2;

/** Walls that stand out of the still water reflect. On coarse cells their ends stay open, as a harbour's mouth may be. */
function closeBarriers({ structures, adjoint }: GuidedModel, { grid, coarsening, faces }: Basin): void {
  for (const { line, crest, breach, opening } of structures?.barriers ?? []) {
    if (breach || opening) continue;
    const cuts = facesAlong(grid, line, 0);
    for (const { axis, column, row, vertex } of coarsening > 0 ? cuts.slice(1, -1) : cuts) {
      if (Math.min(crest[Math.floor(vertex)], crest[Math.ceil(vertex)]) <= adjoint.stillLevel) continue;
      faces[axis].carry[inBasin(grid, column, row)] = faces[axis].perDistance[inBasin(grid, column, row)] = 0;
    }
  }
}

export function buildBasin(model: GuidedModel, coarsening: number): Basin {
  const { grid: fine, edges, numerics, coriolis } = model;
  const factor = 2 ** coarsening;
  const grid = coarserGrid(fine, factor);
  const field = (): Float64Array => new Float64Array((grid.columns + 2) * (grid.rows + 2));
  const facesOf = (stride: number): Faces => ({ stride, carry: field(), perDistance: field() });
  const shareAt = (row: number): number =>
    fine.radius === undefined ? 1 : Math.sin(latitudeAt(fine, middleRow(fine, row, factor) + 0.5));
  const basin: Basin = {
    ...{ grid, coarsening, area: field(), storage: field(), celerity: field(), outlet: field() },
    faces: [facesOf(1), facesOf(grid.columns + 2)],
    isPeriodic: [edges.west === 'periodic', edges.south === 'periodic'],
    coriolis: coriolis ? Array.from({ length: grid.rows }, (_, row) => coriolis * shareAt(row)) : undefined,
    longestStep: longestStepOf(model, factor),
  };
  const { area, storage, celerity, faces, longestStep } = basin;
  const volume = field();
  for (let row = 0, cell = 0; row < fine.rows; row++) {
    const own = cellArea(fine, row);
    for (let column = 0; column < fine.columns; column++, cell++) {
      if (!model.adjoint.sea[cell]) continue;
      const holder = inBasin(grid, column >> coarsening, row >> coarsening);
      area[holder] += own;
      volume[holder] += own * stillDepth(model, cell);
    }
  }
  for (const axis of [0, 1]) layFaces(model, basin, axis);
  closeBarriers(model, basin);
  area.forEach((own, cell) => {
    if (own === 0) return;
    let stiffness = 0;
    for (const { carry, perDistance, stride } of faces) {
      stiffness += carry[cell] * perDistance[cell] + carry[cell + stride] * perDistance[cell + stride];
    }
    storage[cell] = Math.max(own, (longestStep ** 2 * stiffness) / STABLE);
    celerity[cell] = Math.sqrt((numerics.gravity * volume[cell]) / own);
  });
  return basin;
}
