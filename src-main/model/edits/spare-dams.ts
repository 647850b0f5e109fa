import { cellAt, forEachNeighbour } from '../../../src-common/geometry-grid.ts';
import { barriersBeside, cellsOfDam, type Dam } from '../dams.ts';
import { damFaces, fillReservoir } from '../fill-reservoir.ts';
import type { Ground } from '../ground.ts';
import type { Pool } from '../initial-water.ts';

/** The water that a dam holds from `start`, up to `level` or to where it would get round the dam. */
function poolFrom(ground: Ground, dam: Dam, all: readonly Dam[], start: number, level: number): Pool[] {
  if (!(ground.bed[start] < level)) return [];
  const site = { start, level, dam: dam.line, barriers: barriersBeside(dam, all, level) };
  const { cells, spill } = fillReservoir(ground, site);
  return spill ? poolFrom(ground, dam, all, start, spill.level) : [{ cells, level }];
}

/** Where water comes to rest on each side of the lowest part of a dam. */
function feetOf(ground: Ground, dam: Dam): number[] {
  const { grid, bed } = ground;
  const body = new Set(cellsOfDam(ground, dam));
  const faces = damFaces(grid, dam.line).filter(({ cells }) => cells.every((cell) => !Number.isNaN(bed[cell])));
  if (faces.length === 0) return [];
  const { cells } = faces.reduce((best, face) => (bed[face.crossed] < bed[best.crossed] ? face : best));
  return cells.map((first, side) => {
    // A cell on the line has neighbours on both sides of it, so the descent starts beyond.
    const away = first - cells[1 - side];
    let foot = first;
    while (body.has(foot) && bed[foot + away] !== undefined) foot += away;
    for (let from = -1; from !== foot;) {
      from = foot;
      forEachNeighbour(grid, from, (next) => {
        if (bed[next] < bed[foot] && !body.has(next)) foot = next;
      });
    }
    return foot;
  });
}

function poolsOf(ground: Ground, dam: Dam, all: readonly Dam[]): Pool[] {
  const { reservoir, crest, breach } = dam;
  if (reservoir) {
    const start = cellAt(ground.grid, reservoir.at);
    const levels = breach === 'instant' ? [reservoir.level] : [reservoir.level, crest];
    return start === undefined ? [] : levels.flatMap((level) => poolFrom(ground, dam, all, start, level));
  }
  if (breach === 'instant') return [];
  // A dry dam has no point to say which side is upstream. It is the one that does not reach as low.
  const lowest = ({ cells }: Pool): number => cells.reduce((low, cell) => Math.min(low, ground.bed[cell]), Infinity);
  const sides = feetOf(ground, dam).flatMap((start) => poolFrom(ground, dam, all, start, crest));
  return sides.sort((one, other) => lowest(other) - lowest(one)).slice(0, 1);
}

/** The height below which each cell may not be cut, if every dam is to hold what it held. */
export function floorsForDams(ground: Ground, dams: readonly Dam[]): Float64Array {
  const floors = new Float64Array(ground.bed.length).fill(-Infinity);
  for (const dam of dams) {
    for (const cell of cellsOfDam(ground, dam)) floors[cell] = Infinity;
    for (const { cells, level } of poolsOf(ground, dam, dams)) {
      for (const cell of cells) {
        floors[cell] = Infinity;
        forEachNeighbour(ground.grid, cell, (rim) => (floors[rim] = Math.max(floors[rim], level)));
      }
    }
  }
  return floors;
}
