import { cellsAlongLine, centreOf } from '../../src-common/geometry-grid.ts';
import type { Point } from '../../src-common/geometry.ts';
import { pointAtOffset } from '../../src-common/globe.ts';
import { InputError } from '../../src-common/input-error.ts';
import { SIDES, type Grid, type Inflow, type Side } from '../../src-common/model.ts';
import type { Project } from '../../src-common/project/schema.ts';
import type { Series } from '../../src-common/series.ts';
import type { Forcing } from './forcing.ts';
import { groundCellAt, type Ground } from './ground.ts';
import { spreadAlongLines, spreadEqually, spreadOverPolygons, type Spread } from './inflows.ts';
import { isPool, type HeldDam } from './place-reservoirs.ts';
import type { Shapes } from './shapes.ts';
import type { Build } from './terrain.ts';

const CIRCLE_CORNERS = 256;
const TITLES = { inflows: 'Inflow', outflows: 'Outflow' };

const peakOf = (series: Series): number => series.reduce((most, [, value]) => Math.max(most, value), 0);

function circle(grid: Grid, middle: Point, radius: number): Point[] {
  return Array.from({ length: CIRCLE_CORNERS }, (_, corner) => {
    const angle = (2 * Math.PI * corner) / CIRCLE_CORNERS;
    return pointAtOffset(grid, middle, [radius * Math.cos(angle), radius * Math.sin(angle)]);
  });
}

/** A line through the middle of the outermost cells of a side, from end to end. */
function lineAlong(grid: Grid, side: Side): Point[] {
  const { west, south, columns, rows, cellSize } = grid;
  const [x, y] = centreOf(grid, side === 'west' || side === 'south' ? 0 : columns * rows - 1);
  const isUpright = side === 'west' || side === 'east';
  // On the sphere, a long side would go the shorter way round.
  const ends = grid.radius ? [0, 0.25, 0.5, 0.75, 1] : [0, 1];
  return ends.map((end) => (isUpright ? [x, south + end * rows * cellSize] : [west + end * columns * cellSize, y]));
}

async function spreadOf(
  ground: Ground,
  shapes: Shapes,
  { polygon, line, at, radius }: Project['inflows'][number],
  field: string,
  alongLines: (lines: (readonly Point[])[]) => Spread,
): Promise<Spread> {
  if (line) return alongLines((await shapes.lines(line, field)).map(({ points }) => points));
  if (polygon) {
    const polygons = (await shapes.polygons(polygon, field)).map(({ points }) => points);
    return spreadOverPolygons(ground, polygons, 'polygon');
  }
  const places = (await shapes.points(at!, field)).map(({ points }) => points[0]);
  if (radius === undefined) return spreadEqually(places.map((place) => groundCellAt(ground, place, 'at', 'the point')));
  const circles = places.map((place) => circle(ground.grid, place, radius));
  return spreadOverPolygons(ground, circles, 'at');
}

export async function placeFlows(
  ground: Ground,
  shapes: Shapes,
  list: 'inflows' | 'outflows',
  discharges: Forcing['discharges'],
  { loaded, problems }: Build,
): Promise<Inflow[]> {
  const flows: Inflow[] = [];
  for (const [index, flow] of loaded.project[list].entries()) {
    const [field, discharge] = [`${list}[${index}]`, discharges[list][index]];
    const spread = await problems.attempt(field, () =>
      spreadOf(ground, shapes, flow, field, (lines) =>
        spreadAlongLines(ground, lines, peakOf(discharge), loaded.project.numerics.gravity),
      ),
    );
    if (spread) flows.push({ name: flow.name ?? `${TITLES[list]} ${index + 1}`, ...spread, discharge });
  }
  return flows;
}

/** What flows into a reservoir that is solved in 2D is spread over it, so that it raises no wave. */
export function reservoirFlows(dams: readonly HeldDam[], discharges: Forcing['reservoirInflows']): Inflow[] {
  return dams.flatMap((dam) => {
    const [discharge, name] = [discharges[dam.index], `The reservoir of dams[${dam.index}]`];
    return discharge && !isPool(dam) ? [{ name, ...spreadEqually(dam.held!.cells), discharge }] : [];
  });
}

/** An edge with a discharge is a wall, with an inflow along it. */
export function placeEdgeInflows(ground: Ground, discharges: Forcing['discharges'], build: Build): Promise<Inflow[]> {
  const { edges, outline, numerics } = build.loaded.project;
  const inflows = SIDES.map((side) =>
    build.problems.attempt(`edges.${side}`, (): Inflow | undefined => {
      const [line, discharge] = [lineAlong(ground.grid, side), discharges[side]];
      if (!discharge && (edges[side] === 'wall' || !outline)) return undefined;
      const isSolid = [...cellsAlongLine(ground.grid, line).keys()].every((cell) => Number.isNaN(ground.bed[cell]));
      const fault = `${side} side is all solid: it is nodata, or outside the outline.`;
      if (!discharge) {
        if (isSolid) build.warnings.push(`edges.${side} has no effect, as the ${fault}`);
        return undefined;
      }
      if (isSolid) throw new InputError(`the ${fault} Use an inflow along a line.`);
      const spread = spreadAlongLines(ground, [line], peakOf(discharge), numerics.gravity);
      return { name: `The ${side} edge`, ...spread, discharge };
    }),
  );
  return Promise.all(inflows).then((all) => all.filter((inflow) => inflow !== undefined));
}
