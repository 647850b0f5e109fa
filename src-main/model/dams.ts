import { cellsAlongLine, centreOf, sidesOf } from '../../src-common/geometry-grid.ts';
import { formatMetres, formatPoint, type Point } from '../../src-common/geometry.ts';
import { fieldError } from '../../src-common/input-error.ts';
import type { Project } from '../../src-common/project/schema.ts';
import { damFaces, fillReservoir, type ReservoirFill } from './fill-reservoir.ts';
import { groundCellAt, outsideTerrain, type Ground } from './ground.ts';
import type { Pool } from './initial-water.ts';
import type { Shapes } from './shapes.ts';
import type { Build } from './terrain.ts';

/** A project's dam, with its line read, and its place in the project's list. */
export type Dam = Omit<Project['dams'][number], 'line'> & { line: readonly Point[]; index: number };

/** The dams whose lines can be read. */
export async function readDams(shapes: Shapes, { loaded, problems }: Build): Promise<Dam[]> {
  const dams: Dam[] = [];
  for (const [index, dam] of loaded.project.dams.entries()) {
    await problems.attempt(`dams[${index}]`, async () => {
      const lines = await shapes.lines(dam.line, `dams[${index}]`);
      if (lines.length > 1) {
        const cure = 'Pick it with "where": { "FIELD": VALUE }, or join its parts.';
        throw fieldError('line', `the file gives ${lines.length} lines, and a dam has one. ${cure}`);
      }
      dams.push({ ...dam, line: lines[0].points, index });
    });
  }
  return dams;
}

export function cellsOfDam({ grid }: Ground, { line }: Dam): number[] {
  return [...cellsAlongLine(grid, line).keys(), ...damFaces(grid, line).map((face) => face.crossed)];
}

function checkDam(ground: Ground, dam: Dam): void {
  if (typeof dam.breach === 'object') {
    throw fieldError('breach', 'a breach that grows is not available in this version. Use "instant".');
  }
  if (dam.reservoir?.storage) {
    throw fieldError(
      'reservoir.storage',
      'a level pool is not available in this version. Remove "storage" to fill the reservoir on the terrain.',
    );
  }
  const cells = cellsOfDam(ground, dam);
  if (cells.length === 0) throw fieldError('line', `is ${outsideTerrain(ground)}`);
  if (!cells.some((cell) => ground.bed[cell] < dam.crest)) {
    throw fieldError(
      'crest',
      `${dam.crest} m is nowhere above the ground along the line. Give the crest's height on the terrain's datum.`,
    );
  }
}

/** The lines of the other dams that hold a level. */
export function barriersBeside(
  dam: Pick<Dam, 'line'>,
  all: readonly Pick<Dam, 'line' | 'crest'>[],
  level: number,
): Dam['line'][] {
  return all.filter((other) => other !== dam && other.crest >= level).map((other) => other.line);
}

function fillBehind(
  ground: Ground,
  dam: Dam,
  { at, level }: NonNullable<Dam['reservoir']>,
  all: readonly Dam[],
): ReservoirFill {
  const start = groundCellAt(ground, at, 'reservoir.at', 'the point');
  if (ground.bed[start] >= level) {
    throw fieldError(
      'reservoir.at',
      `the ground at ${formatPoint(at)} is at ${formatMetres(ground.bed[start])} m, not below the level of ${level} m. ` +
        'Move the point into the reservoir, or raise the level.',
    );
  }
  const fill = fillReservoir(ground, { start, level, dam: dam.line, barriers: barriersBeside(dam, all, level) });
  if (fill.spill) {
    throw fieldError(
      'reservoir.level',
      `at ${level} m the water spills round the dam at ${formatPoint(fill.spill.at)}, where the ground is at ` +
        `${formatMetres(fill.spill.level)} m. Lower the level, or carry the dam's line across that place to higher ground.`,
    );
  }
  if (fill.depthAtDam === 0) {
    throw fieldError(
      'reservoir.at',
      `water filled from ${formatPoint(at)} to ${level} m does not reach the dam. Move the point to just upstream of it.`,
    );
  }
  return fill;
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

/** Fills the reservoirs on the edited ground, and then raises the dams that stand into the bed. */
export async function placeDams(
  ground: Ground,
  dams: readonly Dam[],
  { loaded, problems, warnings }: Build,
): Promise<Pool[]> {
  const { edges } = loaded.project;
  const pools: Pool[] = [];
  for (const dam of dams) {
    const { index } = dam;
    await problems.attempt(`dams[${index}]`, () => {
      checkDam(ground, dam);
      if (!dam.reservoir) return;
      const { level } = dam.reservoir;
      const fill = fillBehind(ground, dam, dam.reservoir, dams);
      warnings.push(...doubtsAbout(ground, fill, level, edges).map((doubt) => `dams[${index}].reservoir ${doubt}`));
      pools.push({ cells: fill.cells, level });
    });
  }
  for (const dam of dams.filter(({ breach }) => breach === undefined)) {
    for (const cell of cellsOfDam(ground, dam)) ground.bed[cell] = Math.max(ground.bed[cell], dam.crest);
  }
  return pools;
}
