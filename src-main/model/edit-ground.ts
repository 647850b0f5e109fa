import type { EditReport } from '../../src-common/project/edits.ts';
import type { Dam } from './dams.ts';
import { applyEdits } from './edits/apply-edits.ts';
import { describeHoles } from './holes.ts';
import { applyOutline } from './outline.ts';
import type { Shapes } from './shapes.ts';
import type { Build, Terrain } from './terrain.ts';

/** Puts the outline and then the edits on the natural ground. */
export async function editGround(
  ground: Terrain,
  shapes: Shapes,
  dams: readonly Dam[],
  build: Build,
): Promise<EditReport[]> {
  const shape = build.loaded.project.outline;
  const outline =
    shape &&
    (await build.problems.attempt('outline', async () =>
      applyOutline(ground, await shapes.polygons(shape, 'outline', '')),
    ));
  return applyEdits({ ground, shapes, dams, outline }, build);
}

/** Replaces the terrain's warning of holes by one of those that the edits have left. */
export function recountHoles({ grid, bed }: Terrain, natural: Float64Array, warnings: string[]): void {
  const stale = warnings.indexOf(describeHoles(grid, natural)[0]);
  const filled = natural.map((height, cell) => (Number.isNaN(height) ? bed[cell] : height));
  if (stale >= 0) warnings.splice(stale, 1, ...describeHoles(grid, filled));
}
