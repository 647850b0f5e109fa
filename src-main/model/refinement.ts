import { polygonsOnGrid } from '../../src-common/geometry-grid.ts';
import { UNIFORM, type Refinement, type Region } from '../../src-common/model.ts';
import { cellsOfDam, type Dam } from './dams.ts';
import { forEachGroundCellUnder, type Ground } from './ground.ts';
import type { Shapes } from './shapes.ts';
import type { Build } from './terrain.ts';

async function placeRegions(ground: Ground, shapes: Shapes, { loaded, problems, warnings }: Build): Promise<Region[]> {
  const { grid, duration } = loaded.project;
  const regions: Region[] = [];
  for (const [index, region] of loaded.project.regions.entries()) {
    const { polygon, minLevel, maxLevel = grid.levels, start, end = Infinity } = region;
    const field = `regions[${index}]`;
    const polygons = await problems.attempt(field, async () => {
      const all = (await shapes.polygons(polygon, field)).map(({ points }) => points);
      return forEachGroundCellUnder(ground, all, 'polygon', () => {});
    });
    if (grid.levels === 1) {
      warnings.push(`${field} has no effect on a uniform grid. Set grid.levels to 2 or more.`);
    } else if (minLevel === 1 && maxLevel === grid.levels) {
      warnings.push(`${field} has no effect: it allows every level. Raise its minLevel or lower its maxLevel.`);
    } else if (start >= duration) {
      warnings.push(`${field} has no effect: it starts at ${start} s, and the run ends at ${duration} s.`);
    }
    // The solver's levels know nothing of the date line.
    const parts = polygons?.flatMap((part) => polygonsOnGrid(ground.grid, part)) ?? [];
    for (const part of parts) regions.push({ polygon: part, minLevel, maxLevel, start, end });
  }
  return regions;
}

export async function buildRefinement(
  ground: Ground,
  shapes: Shapes,
  dams: readonly Dam[],
  build: Build,
): Promise<Refinement> {
  const { grid } = build.loaded.project;
  const { levels, accuracy, richardson, refineFeatures } = grid;
  return {
    ...UNIFORM,
    levels,
    accuracy,
    richardson,
    refineFeatures,
    regions: await placeRegions(ground, shapes, build),
    damCells: Int32Array.from(new Set(dams.flatMap((dam) => cellsOfDam(ground, dam)))),
  };
}
