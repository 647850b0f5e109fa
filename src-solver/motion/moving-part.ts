import type { GroundMotion } from '../../src-common/ground-motion.ts';
import { MOST_LEVELS, UNIFORM, type Model, type Region } from '../../src-common/model.ts';
import { clamp } from '../kernels/numbers.ts';

/** Ground that moves by less than this share of its motion's peak needs no cells of its own. */
const SLIGHT = 0.01;
/** Cells around the moving part, so that the first waves are born and surveyed on one level. */
const MARGIN = 8;
/** The least time for which the cells are kept, s, so that they see even a jump. */
const MOMENT = 1e-3;

interface MovingPart {
  west: number;
  south: number;
  east: number;
  north: number;
  /** The deepest water on it at the start, m. */
  deepest: number;
}

/** A run asks twice, and each answer takes a pass over every snapshot. */
const known = new WeakMap<GroundMotion, { initial: Model['initial']; part?: MovingPart }>();

/** The box around the ground that moves notably. */
export function movingPart(model: Model, motion: GroundMotion): MovingPart | undefined {
  const { initial } = model;
  if (known.get(motion)?.initial !== initial) known.set(motion, { initial, part: findMovingPart(model, motion) });
  return known.get(motion)?.part;
}

function findMovingPart({ grid, initial }: Model, motion: GroundMotion): MovingPart | undefined {
  const { columns, lifts, spacingX, spacingY } = motion;
  const furthest = new Float32Array(columns * motion.rows);
  for (const lift of lifts) {
    for (let node = 0; node < lift.length; node++) furthest[node] = Math.max(furthest[node], Math.abs(lift[node]));
  }
  const slight = SLIGHT * furthest.reduce((most, height) => Math.max(most, height), 0);
  const part = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity, deepest: 0 };
  furthest.forEach((height, node) => {
    if (height <= slight) return;
    const [x, y] = [motion.west + (node % columns) * spacingX, motion.south + Math.floor(node / columns) * spacingY];
    [part.west, part.east] = [Math.min(part.west, x), Math.max(part.east, x)];
    [part.south, part.north] = [Math.min(part.south, y), Math.max(part.north, y)];
    const column = clamp(Math.floor((x - grid.west) / grid.cellSize), 0, grid.columns - 1);
    const row = clamp(Math.floor((y - grid.south) / grid.cellSize), 0, grid.rows - 1);
    part.deepest = Math.max(part.deepest, initial.depth[row * grid.columns + column]);
  });
  return part.west <= part.east ? part : undefined;
}

/** That of the coarsest level whose cells are no wider than the lattice's. */
export function coarseningFor({ grid, refinement = UNIFORM }: Model, { spacingX, spacingY }: GroundMotion): number {
  const coarsening = Math.floor(Math.log2(Math.min(spacingX, spacingY) / grid.cellSize) + 1e-6);
  return clamp(coarsening, 0, refinement.levels - 1);
}

/** A coarse cell would lift its water evenly, and no later refinement could bring the wave's shape back. */
export function withMovingPartsRefined(model: Model): Model {
  const { refinement, motions, grid } = model;
  if (!motions || !refinement?.refineFeatures || refinement.levels === 1) return model;
  const regions = motions.flatMap((motion): Region[] => {
    const part = movingPart(model, motion);
    if (!part) return [];
    const coarsening = coarseningFor(model, motion);
    const margin = MARGIN * grid.cellSize * 2 ** coarsening;
    const [west, south, east, north] = [
      part.west - margin,
      part.south - margin,
      part.east + margin,
      part.north + margin,
    ];
    const polygon = [
      [west, south],
      [east, south],
      [east, north],
      [west, north],
    ] as const;
    const [start, end] = [Math.max(motion.times[0] - MOMENT, 0), motion.times[motion.times.length - 1] + MOMENT];
    return [{ polygon, minLevel: refinement.levels - coarsening, maxLevel: MOST_LEVELS, start, end }];
  });
  return { ...model, refinement: { ...refinement, regions: [...refinement.regions, ...regions] } };
}
