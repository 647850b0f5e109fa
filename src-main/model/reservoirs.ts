// Reservoirs that are filled on the terrain and solved in 2D.
import { centreOf, sidesOf } from '../../src-common/geometry-grid.ts';
import { formatMetres, formatPoint, type Point } from '../../src-common/geometry.ts';
import { fieldError, type InputError } from '../../src-common/input-error.ts';
import type { Project } from '../../src-common/project/schema.ts';
import { barriersBeside, type Dam, type Wall } from './dams.ts';
import { fillReservoir, type ReservoirFill } from './fill-reservoir.ts';
import { groundCellAt, type Ground } from './ground.ts';
import { facesOf } from './line-faces.ts';

export type GivenReservoir = NonNullable<Dam['reservoir']>;

export interface Reservoir {
  cells: Int32Array;
  /** What the terrain holds at the reservoir's level, m³. */
  volume: number;
  /** The dam's line, with the reservoir on its left. */
  line: readonly Point[];
}

export function spillError(level: number, spill: NonNullable<ReservoirFill['spill']>): InputError {
  return fieldError(
    'reservoir.level',
    `at ${level} m the water spills round the dam at ${formatPoint(spill.at)}, where the ground is at ` +
      `${formatMetres(spill.level)} m. Lower the level, or carry the dam's line across that place to higher ground.`,
  );
}

/** The line, turned so that the water that lies against it is on its left. */
export function withWaterOnLeft(ground: Ground, line: readonly Point[], cells: Int32Array): readonly Point[] {
  const wet = new Uint8Array(ground.bed.length);
  for (const cell of cells) wet[cell] = 1;
  const lead = facesOf(ground, line).reduce((sum, { left, right }) => sum + wet[left] - wet[right], 0);
  return lead < 0 ? line.toReversed() : line;
}

/** Signs that the fill is not the reservoir that was meant. */
function doubtsAbout(
  { grid, bed }: Ground,
  { cells, depthAtDam }: ReservoirFill,
  level: number,
  edges: Project['edges'],
): string[] {
  const doubts = [];
  const deepest = cells.reduce((best, cell) => (bed[cell] < bed[best] ? cell : best));
  if (level - bed[deepest] > 1.5 * depthAtDam) {
    doubts.push(
      `is ${formatMetres(level - bed[deepest])} m deep at ${formatPoint(centreOf(grid, deepest))}, but only ` +
        `${formatMetres(depthAtDam)} m at the dam. Check that "at" is upstream, and that the water stays in its valley.`,
    );
  }
  const sides = new Set<keyof typeof edges>();
  for (const cell of cells) for (const side of sidesOf(grid, cell)) sides.add(side);
  for (const side of sides) {
    const effect = edges[side] === 'wall' ? 'so any part beyond it is left out' : 'where water can enter or leave';
    doubts.push(`reaches the ${side} edge of the terrain, ${effect}.`);
  }
  return doubts;
}

export function fillBehind(
  ground: Ground,
  dam: Dam,
  { at, level }: GivenReservoir,
  walls: readonly Wall[],
  edges: Project['edges'],
): Reservoir & { doubts: string[] } {
  const start = groundCellAt(ground, at, 'reservoir.at', 'the point');
  if (ground.bed[start] >= level) {
    throw fieldError(
      'reservoir.at',
      `the ground at ${formatPoint(at)} is at ${formatMetres(ground.bed[start])} m, not below the level of ${level} m. ` +
        'Move the point into the reservoir, or raise the level.',
    );
  }
  const fill = fillReservoir(ground, { start, level, dam: dam.line, barriers: barriersBeside(dam, walls, level) });
  if (fill.spill) throw spillError(level, fill.spill);
  if (fill.depthAtDam === 0) {
    throw fieldError(
      'reservoir.at',
      `water filled from ${formatPoint(at)} to ${level} m does not reach the dam. Move the point to just upstream of it.`,
    );
  }
  const { cells, volume } = fill;
  const line = withWaterOnLeft(ground, dam.line, cells);
  return { cells, volume, line, doubts: doubtsAbout(ground, fill, level, edges) };
}
