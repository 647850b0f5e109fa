import { centreOf, inCells } from '../../../src-common/geometry-grid.ts';
import { formatMetres, formatPoint, type Point } from '../../../src-common/geometry.ts';
import { fieldError } from '../../../src-common/input-error.ts';
import type { Grid } from '../../../src-common/model.ts';
import { forEachGroundCellUnder, type Ground } from '../ground.ts';
import type { Shapes } from '../shapes.ts';
import { cutCells } from '../slanted-walls.ts';
import type { Build } from '../terrain.ts';

function isWithinOneCell(grid: Grid, polygon: readonly Point[]): boolean {
  const corners = polygon.map((point) => inCells(grid, point));
  const [column, row] = corners[0].map(Math.floor);
  return corners.every(([x, y]) => x > column && x < column + 1 && y > row && y < row + 1);
}

/** Makes the ground in the project's walls solid, and gives it the cells that they cut. */
export async function placeWalls(ground: Ground, shapes: Shapes, build: Build): Promise<void> {
  const { problems, warnings } = build;
  const { walls = [], edges } = build.loaded.project;
  const { grid, bed } = ground;
  if (walls.length === 0) return;
  await problems.attempt('', async () => {
    const polygons: (readonly Point[])[][] = [];
    for (const [index, { polygon }] of walls.entries()) {
      const field = `walls[${index}]`;
      await problems.attempt(field, async () => {
        const all = (await shapes.polygons(polygon, field)).map(({ points }) => points);
        const onGround = new Set(forEachGroundCellUnder(ground, all, 'polygon', () => {}));
        const small = all.filter((points) => onGround.has(points) && isWithinOneCell(grid, points)).length;
        const which = all.length > 1 ? `${small} of its ${all.length} polygons lie` : 'it lies';
        if (small > 0) warnings.push(`${field} stops no water where ${which} within one cell. Use smaller cells.`);
        polygons.push(all);
      });
    }
    const cut = cutCells(ground, polygons.flat(), [edges.west === 'periodic', edges.south === 'periodic']);
    if (bed.every(Number.isNaN)) {
      throw fieldError(
        'walls',
        'cover all the ground. A wall is what lies inside its polygon: draw round the solid part.',
      );
    }
    if (cut.widened.length > 0) {
      warnings.push(
        `A wall is thinner than a cell in ${cut.widened.length} cell${cut.widened.length > 1 ? 's' : ''}, as at ` +
          `${formatPoint(centreOf(grid, cut.widened[0]))}. It was widened there to keep it tight, and is rough. ` +
          `Draw it ${formatMetres(1.5 * grid.cellSize)} m thick or more, or use smaller cells.`,
      );
    }
    if (cut.cutCells) ground.cutCells = cut.cutCells;
  });
}
