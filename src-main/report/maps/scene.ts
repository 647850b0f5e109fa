import { cellAt, centreOf } from '../../../src-common/geometry-grid.ts';
import { australianClassMap } from '../../../src-common/hazard-classes.ts';
import { mapOf } from '../places.ts';
import { heldBehind } from '../reservoir.ts';
import type { StudyRun } from '../study.ts';
import { arrivalLines, type ArrivalLine } from './arrival-lines.ts';
import type { Spot } from './sheet-plan.ts';
import type { Site } from './site.ts';

/** The flood is planned in at most this many blocks along the grid's longer side. */
const MOST_BLOCKS = 400;

/** A run's maps, as the sheets show them. */
export interface Scene<Run extends Site = StudyRun> {
  run: Run;
  ground: Float32Array;
  /** These two are NaN on dry ground and in `standing` water. */
  depth: Float32Array;
  hazard?: Float32Array;
  /** 1 in reservoirs, and in other water of the start that the flood did not raise. */
  standing: Float32Array;
  /** False for an older run, whose lines show the first wetting. */
  arrivesByRise: boolean;
  arrivals: ArrivalLine[];
  /** All that the sheets must show. Empty if nothing was flooded. */
  spots: Spot[];
}

/** A level pool holds no water on the grid, so its shore is found on the terrain. */
function markPools(run: StudyRun, ground: Float32Array, depth: Float32Array, standing: Float32Array): void {
  for (const dam of run.summary.dams ?? []) {
    const cells =
      dam.reservoir?.solvedAs === 'level pool' ? heldBehind(run, dam, ground, dam.reservoir.level)?.cells : [];
    for (const cell of cells ?? []) if (Number.isNaN(depth[cell])) standing[cell] = 1;
  }
}

export function spotsOf({ summary }: Site, depth: Float32Array, wetting?: Float32Array): Spot[] {
  const { grid, dams = [] } = summary;
  const side = Math.ceil(Math.max(grid.columns, grid.rows) / MOST_BLOCKS);
  const blocks = new Map<number, Spot>();
  for (let cell = 0; cell < depth.length; cell++) {
    if (Number.isNaN(depth[cell])) continue;
    const block = Math.floor(cell / grid.columns / side) * MOST_BLOCKS + Math.floor((cell % grid.columns) / side);
    if (!blocks.has(block)) blocks.set(block, { at: centreOf(grid, cell), time: wetting?.[cell] || 0 });
  }
  const crests = dams.flatMap(({ line }) => line.filter((at) => cellAt(grid, at) !== undefined));
  return blocks.size === 0 ? [] : [...blocks.values(), ...crests.map((at) => ({ at, time: -1 }))];
}

/** Undefined for a run that wrote no maps. */
export async function readScene(run: StudyRun): Promise<Scene | undefined> {
  const [ground, maxDepth, wetting] = [
    await mapOf(run, 'terrain'),
    await mapOf(run, 'maxDepth'),
    await mapOf(run, 'arrivalTime'),
  ];
  if (!ground || !maxDepth || !wetting) return undefined;
  const [rising, maxSpeed, maxDepthSpeed] = [
    await mapOf(run, 'floodArrival'),
    await mapOf(run, 'maxSpeed'),
    await mapOf(run, 'maxDepthSpeed'),
  ];
  const standing = wetting.map((time, cell) => (time === 0 && rising && Number.isNaN(rising[cell]) ? 1 : NaN));
  const depth = maxDepth.map((value, cell) => (standing[cell] ? NaN : value));
  markPools(run, ground, depth, standing);
  const { grid, time, timeZero = 0 } = run.summary;
  return {
    run,
    ground,
    depth,
    hazard: maxSpeed && maxDepthSpeed && australianClassMap({ maxDepth: depth, maxSpeed, maxDepthSpeed }),
    standing,
    arrivesByRise: rising !== undefined,
    arrivals: arrivalLines(grid, rising ?? wetting, maxDepthSpeed ?? maxDepth, time - timeZero),
    spots: spotsOf(run, depth, wetting),
  };
}
