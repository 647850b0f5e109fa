import { areaOfCells, centreOf } from '../../src-common/geometry-grid.ts';
import { formatMetres, formatPoint } from '../../src-common/geometry.ts';
import { SIDES, type Model } from '../../src-common/model.ts';
import type { Project } from '../../src-common/project/schema.ts';
import type { Outcome } from '../../src-common/results.ts';
import { cellLength, widthShare } from '../../src-common/sphere.ts';
import type { QualityChecks } from '../../src-common/study-figures.ts';
import { edgeOf } from '../model/walled-edges.ts';

/** The last part of the run, and the share of the flood that must be new in it. A steady advance would give 5%. */
const LATE = 0.05;
const SPREADING_SHARE = 0.01;

/** The checks that the maps answer. */
export type MapChecks = Omit<QualityChecks, 'capped'>;
type IsFlooded = (cell: number) => boolean;

/** Nodata that reaches in from a side is wall too, whatever the side is. */
function closedEdges(
  model: Model,
  edges: Project['edges'],
  depths: Float32Array,
  isFlooded: IsFlooded,
): QualityChecks['closedEdges'] {
  const { grid, bed } = model;
  return SIDES.flatMap((side) => {
    const { cells, inward, depth } = edgeOf(grid, side);
    const reached = cells.flatMap((outermost) => {
      let gap = 0;
      while (gap < depth - 1 && Number.isNaN(bed[outermost + gap * inward])) gap++;
      const cell = outermost + gap * inward;
      return (gap > 0 || edges[side] === 'wall') && isFlooded(cell) ? [cell] : [];
    });
    if (reached.length === 0) return [];
    const deepest = reached.reduce((best, cell) => (depths[cell] > depths[best] ? cell : best));
    const widthOf = (cell: number): number =>
      side === 'west' || side === 'east' ? 1 : widthShare(grid, Math.floor(cell / grid.columns));
    const length = reached.reduce((sum, cell) => sum + widthOf(cell), 0) * cellLength(grid);
    return [{ side, length, maxDepth: depths[deepest], at: centreOf(grid, deepest) }];
  });
}

export function checkQuality(model: Model, edges: Project['edges'], { maps, time }: Outcome): MapChecks {
  const { grid, initial, numerics, structures } = model;
  const pooled = new Uint8Array(model.bed.length);
  for (const { pool } of structures?.barriers ?? []) for (const cell of pool?.cells ?? []) pooled[cell] = 1;
  const isFlooded: IsFlooded = (cell) =>
    !Number.isNaN(maps.maxDepth[cell]) && initial.depth[cell] <= numerics.wetDepth && !pooled[cell];
  const lateArea = areaOfCells(grid, (cell) => maps.arrivalTime[cell] > (1 - LATE) * time && isFlooded(cell));
  return {
    closedEdges: closedEdges(model, edges, maps.maxDepth, isFlooded),
    lateArea,
    stillSpreading: lateArea > SPREADING_SHARE * areaOfCells(grid, isFlooded),
  };
}

/** Water against a wall matters from `leastDepth` on, m. The solver warns of capped speeds itself. */
export function describeQuality({ closedEdges, lateArea, stillSpreading }: MapChecks, leastDepth: number): string[] {
  const warnings = closedEdges
    .filter(({ maxDepth }) => maxDepth >= leastDepth)
    .map(
      ({ side, maxDepth, at }) =>
        `The flood reached the closed ${side} edge, and was ${formatMetres(Number(maxDepth.toPrecision(3)))} m deep at ` +
        `${formatPoint(at)}. Unless a wall stands there, open that edge or extend the terrain.`,
    );
  if (stillSpreading) {
    warnings.push(
      `The flood was still spreading at the end: it first reached ${Number(lateArea.toPrecision(3))} m² in the ` +
        'last twentieth of the run. Raise "duration" to map all of it.',
    );
  }
  return warnings;
}
