import { nearestCrossing } from './town.ts';
import { DAM_X, GRID, riverAt, TOWN, valleyAxis } from './valley-plan.ts';

export const EXAMPLE_TERRAIN_FILE = 'example-terrain.tif';
const RESERVOIR_LEVEL = 190;
const CREST = 192;

const cellCentre = (metres: number): number => (Math.floor(metres / GRID.cellSize) + 0.5) * GRID.cellSize;
const inRiver = (x: number): number[] => [cellCentre(x), cellCentre(riverAt(cellCentre(x)))];

/** The dam runs from the river, northwards and southwards, until it is keyed into ground above its crest. */
function damLine(heights: Float64Array): number[][] {
  const column = DAM_X / GRID.cellSize;
  return [-1, 1].map((direction) => {
    let row = Math.floor(valleyAxis(DAM_X) / GRID.cellSize);
    while (heights[row * GRID.columns + column] < CREST) row += direction;
    return [DAM_X, (row + 2 * direction) * GRID.cellSize];
  });
}

/** The content of `example.freshet`, for the terrain of `makeValleyTerrain`. */
export function exampleProject(heights: Float64Array): object {
  return {
    format: 1,
    name: 'Alder Valley',
    crs: 'local',
    terrain: [{ file: EXAMPLE_TERRAIN_FILE, verticalUnit: 'm' }],
    grid: { cellSize: GRID.cellSize },
    roughness: { manning: 0.04 },
    edges: { west: 'wall', east: 'open', south: 'wall', north: 'wall' },
    dams: [
      {
        name: 'Alder Dam',
        line: damLine(heights),
        crest: CREST,
        reservoir: { at: inRiver(1400), level: RESERVOIR_LEVEL },
        breach: 'instant',
      },
    ],
    gauges: [
      { name: 'Reservoir', at: inRiver(1400) },
      { name: 'Gorge', at: inRiver(2100) },
      { name: 'Mill Bridge', at: inRiver(3200) },
      { name: 'Market Square', at: nearestCrossing(TOWN.x, TOWN.y - 70) },
      { name: 'School', at: nearestCrossing(TOWN.x + 160, TOWN.y + 110) },
      { name: 'Water Meadows', at: inRiver(5400) },
    ],
    duration: 1200,
    output: { gaugeInterval: 5, frameInterval: 20 },
  };
}
