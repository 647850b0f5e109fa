import { MOST_BED_POINTS } from '../../src-common/channel/reach.ts';
import { inCells, pointOnGrid, shapesOnGrid } from '../../src-common/geometry-grid.ts';
import { between, lengthOf, segmentsOf, distance, type Point } from '../../src-common/geometry.ts';
import { groundDistance } from '../../src-common/globe.ts';
import { fieldError } from '../../src-common/input-error.ts';
import { readDams } from '../model/dams.ts';
import { editGround } from '../model/edit-ground.ts';
import { groundCellAt, type Ground } from '../model/ground.ts';
import { Shapes } from '../model/shapes.ts';
import { buildTerrain, startBuild } from '../model/terrain.ts';
import type { LoadedProject } from '../project/load-project.ts';
import type { Bed } from './bed-table.ts';

const POINTS_IN_CELL = 2;
/** m. A line that climbs more has probably left the floor of its valley. */
const NOTABLE_CLIMB = 2;

/** Bilinear between the cells' centres, and beyond the outer ones, so that a slope runs on to the terrain's edge. */
function heightAt(ground: Ground, point: Point): number {
  const { grid, bed } = ground;
  const own = bed[groundCellAt(ground, point, 'line', 'the line')];
  const [[west, east, across], [south, north, up]] = inCells(grid, pointOnGrid(grid, point)).map((place, axis) => {
    const last = (axis === 0 ? grid.columns : grid.rows) - 1;
    const low = Math.max(0, Math.min(last - 1, Math.floor(place - 0.5)));
    return [low, Math.min(last, low + 1), place - 0.5 - low];
  });
  const mix = (from: number, to: number, share: number): number => (share === 0 ? from : from + share * (to - from));
  const inRow = (row: number): number => mix(bed[row * grid.columns + west], bed[row * grid.columns + east], across);
  const height = mix(inRow(south), inRow(north), up);
  return Number.isNaN(height) ? own : height;
}

/** The ground under a line, by the distance from its first point. */
export function bedAlong(ground: Ground, drawn: readonly Point[]): Bed {
  const [line] = shapesOnGrid(ground.grid, drawn);
  for (const point of line) groundCellAt(ground, point, 'line', 'the line');
  const spacing = ground.grid.cellSize / POINTS_IN_CELL;
  if (lengthOf(line) / spacing > MOST_BED_POINTS) {
    const most = (MOST_BED_POINTS / POINTS_IN_CELL).toLocaleString('en');
    throw fieldError('line', `is longer than ${most} of the project's cells, the limit. Shorten it.`);
  }
  const bed: Bed = [[0, heightAt(ground, line[0])]];
  let last = line[0];
  for (const [from, to] of segmentsOf(line)) {
    const count = Math.ceil(distance(from, to) / spacing);
    for (let piece = 1; piece <= count; piece++) {
      const point = between(from, to, piece / count);
      bed.push([bed.at(-1)![0] + groundDistance(ground.grid, last, point), heightAt(ground, point)]);
      last = point;
    }
  }
  return bed;
}

/** Water that would pass round a spur in 2D has to pond behind it and spill over. */
export function climbWarnings(bed: Bed): string[] {
  let [lowest, climb, top] = [Infinity, 0, 0];
  for (const [along, level] of bed) {
    lowest = Math.min(lowest, level);
    if (level - lowest > climb) [climb, top] = [level - lowest, along];
  }
  if (climb <= NOTABLE_CLIMB) return [];
  return [
    `The line climbs ${climb.toFixed(1)} m up to ${Math.round(top)} m along it, and no water can pass round. For a river, draw it downstream along the valley's floor.`,
  ];
}

/** The ground that a run would use, with its edits. `terrain` and `edit` stand in for the slow steps. */
export async function editedGround(
  loaded: LoadedProject,
  warnings: string[],
  { terrain = buildTerrain, edit = editGround } = {},
): Promise<Ground> {
  const build = startBuild(loaded);
  const ground = await build.problems.attempt('', () => terrain(build));
  if (!ground) throw build.problems.toError();
  const shapes = new Shapes(build, ground.crs);
  await edit(ground, shapes, await readDams(shapes, build), build);
  if (!build.problems.isEmpty()) throw build.problems.toError();
  warnings.push(...(loaded.warnings ?? []), ...build.warnings);
  const absent = (['dams', 'structures', 'walls'] as const).filter((key) => loaded.project[key]?.length);
  if (absent.length > 0) {
    warnings.push(`The reach has the project's ground and its edits, but not its ${absent.join(' or ')}.`);
  }
  return ground;
}
