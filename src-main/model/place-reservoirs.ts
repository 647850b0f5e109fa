import { centreOf } from '../../src-common/geometry-grid.ts';
import { formatPoint } from '../../src-common/geometry.ts';
import { fieldError } from '../../src-common/input-error.ts';
import { cellsOfDam, type Dam, type Wall } from './dams.ts';
import { outsideTerrain, type Ground } from './ground.ts';
import type { Pool } from './initial-water.ts';
import { coverPool } from './level-pools.ts';
import { facesOf } from './line-faces.ts';
import { fillBehind, type Reservoir } from './reservoirs.ts';
import type { Build } from './terrain.ts';

/** A dam that is sound so far, with the reservoir that it holds. */
export interface HeldDam extends Dam {
  held?: Reservoir;
}

function checkDam(ground: Ground, dam: Dam): void {
  // A pool's dam may stand on the very rim of the ground.
  const ways = isPool(dam) ? [dam.line, dam.line.toReversed()] : [];
  const rim = ways.flatMap((line) => facesOf(ground, line, 'pool').map(({ right }) => right));
  const cells = [...cellsOfDam(ground, dam), ...rim];
  if (cells.length === 0) throw fieldError('line', `is ${outsideTerrain(ground)}`);
  if (!cells.some((cell) => ground.bed[cell] < dam.crest)) {
    throw fieldError(
      'crest',
      `${dam.crest} m is nowhere above the ground along the line. Give the crest's height on the terrain's datum.`,
    );
  }
}

export const isPool = ({ reservoir }: Dam): boolean => reservoir?.storage !== undefined;

/** The level pool that covers each cell that one covers. */
export function poolsByCell(dams: readonly HeldDam[]): Map<number, HeldDam> {
  const pools = new Map<number, HeldDam>();
  for (const dam of dams.filter(isPool)) for (const cell of dam.held!.cells) pools.set(cell, dam);
  return pools;
}

/** The ground under a level pool starts dry, since the storage curve holds its water. */
export function startingWater(dams: readonly HeldDam[]): Pool[] {
  return dams.flatMap((dam) =>
    dam.held ? [{ cells: dam.held.cells, level: isPool(dam) ? -Infinity : dam.reservoir!.level }] : [],
  );
}

/** Fills the reservoirs on the edited ground. `others` are the levees and weirs, which can close a saddle. */
export async function placeReservoirs(
  ground: Ground,
  dams: readonly Dam[],
  others: readonly Wall[],
  { loaded, problems, warnings }: Build,
): Promise<HeldDam[]> {
  const walls = [...dams, ...others];
  const placed: HeldDam[] = [];
  const owners = new Uint16Array(dams.some(isPool) ? ground.bed.length : 0);
  const taken = (cells: Int32Array): number | undefined => cells.find((cell) => owners[cell] > 0);

  function hold(dam: Dam): Reservoir | undefined {
    if (!dam.reservoir) return undefined;
    if (!isPool(dam)) {
      const { doubts, ...held } = fillBehind(ground, dam, dam.reservoir, walls, loaded.project.edges);
      warnings.push(...doubts.map((doubt) => `dams[${dam.index}].reservoir ${doubt}`));
      return held;
    }
    const held = coverPool(ground, dam, dam.reservoir, walls, (cells) => taken(cells) === undefined);
    const shared = taken(held.cells);
    if (shared === undefined) return held;
    throw fieldError(
      'reservoir',
      `its level pool and the reservoir of dams[${owners[shared] - 1}] both cover ` +
        `${formatPoint(centreOf(ground.grid, shared))}. Give one body of water to one dam only, and check that each ` +
        '"at" is upstream of its own dam.',
    );
  }

  // Pools come last, the highest first, so that the ground between a pool's level and its crest yields to the others.
  const order = (dam: Dam): number => (isPool(dam) ? -dam.reservoir!.level : -Number.MAX_VALUE);
  for (const dam of dams.toSorted((one, other) => order(one) - order(other))) {
    await problems.attempt(`dams[${dam.index}]`, () => {
      checkDam(ground, dam);
      const held = hold(dam);
      if (held && owners.length > 0) for (const cell of held.cells) owners[cell] = dam.index + 1;
      placed.push({ ...dam, held });
    });
  }
  return placed.sort((one, other) => one.index - other.index);
}
