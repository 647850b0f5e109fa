import { forEachCellInPolygon } from '../../src-common/geometry-grid.ts';
import { InputError } from '../../src-common/input-error.ts';
import { DEFAULT_NUMERICS, type Model } from '../../src-common/model.ts';
import type { Project } from '../../src-common/project/schema.ts';
import { outsideTerrain, type Ground } from './ground.ts';
import { solitaryWaveOn } from './solitary-wave.ts';

export interface Pool {
  cells: Int32Array;
  level: number;
}

function inEntry<Result>(index: number, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map(({ field, message }) => ({ field: `water[${index}].${field}`, message })));
  }
}

/** The project's water, in order, and then the reservoirs. */
export function initialWater(
  ground: Ground,
  entries: Project['water'],
  reservoirs: readonly Pool[],
  warnings: string[],
  gravity = DEFAULT_NUMERICS.gravity,
): Model['initial'] {
  const { grid, bed } = ground;
  const depth = new Float64Array(bed.length);
  const moves = entries.some(
    ({ velocity, solitaryWave }) => solitaryWave ?? velocity?.some((component) => component !== 0),
  );
  const velocities = moves
    ? { velocityX: new Float64Array(bed.length), velocityY: new Float64Array(bed.length) }
    : undefined;
  const set = (cell: number, level: number, east: number, north: number): void => {
    const isWet = level > bed[cell];
    depth[cell] = isWet ? level - bed[cell] : 0;
    if (!velocities) return;
    velocities.velocityX[cell] = isWet ? east : 0;
    velocities.velocityY[cell] = isWet ? north : 0;
  };

  entries.forEach(({ level, polygon, solitaryWave, velocity: [east, north] = [0, 0] }, index) => {
    const warn = (warning: string): void => void warnings.push(`water[${index}].solitaryWave ${warning}`);
    const waveAt = solitaryWave && inEntry(index, () => solitaryWaveOn(ground, solitaryWave, { level, gravity }, warn));
    let [holdsCells, hasEffect] = [false, false];
    const visit = (cell: number): void => {
      holdsCells = true;
      hasEffect ||= depth[cell] > 0 || level > bed[cell];
      // A wave lies only on water, and so wets no ground at the start.
      const wave = level > bed[cell] ? waveAt?.(cell) : undefined;
      if (wave) set(cell, level + wave.rise, east + wave.east, north + wave.north);
      else set(cell, level, east, north);
    };
    if (polygon) forEachCellInPolygon(grid, polygon, visit);
    else for (let cell = 0; cell < bed.length; cell++) visit(cell);
    if (hasEffect) return;
    const reason = holdsCells
      ? `its level, ${level} m, is nowhere above the ground. The level is a height, not a depth.`
      : `its polygon is smaller than a cell, or ${outsideTerrain(ground)}`;
    warnings.push(`water[${index}] wets nothing: ${reason}`);
  });
  for (const { cells, level } of reservoirs) for (const cell of cells) set(cell, level, 0, 0);
  return { depth, ...velocities };
}
