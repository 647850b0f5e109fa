import { cellsAlongLine } from '../../src-common/geometry-grid.ts';
import type { Point } from '../../src-common/geometry.ts';
import { damFaces } from './fill-reservoir.ts';
import type { Ground } from './ground.ts';
import { readLined, type Lined } from './read-structures.ts';
import type { Shapes } from './shapes.ts';
import type { Build } from './terrain.ts';

export type Dam = Lined<'dams'>;

/** Anything that holds water up to its crest. */
export interface Wall {
  line: readonly Point[];
  crest: number;
}

export const readDams = (shapes: Shapes, build: Build): Promise<Dam[]> => readLined('dams', shapes, build);

export function cellsOfDam({ grid }: Ground, { line }: Dam): number[] {
  return [...cellsAlongLine(grid, line).keys(), ...damFaces(grid, line).map((face) => face.crossed)];
}

/** The lines of the other walls that hold a level. */
export function barriersBeside(dam: Pick<Wall, 'line'>, all: readonly Wall[], level: number): Wall['line'][] {
  return all.filter((other) => other !== dam && other.crest >= level).map((other) => other.line);
}
