import type { ProjectFile } from '../../src-common/project/schema.ts';
import { featureCollection } from './feature-collection.ts';
import { GRID, MILL_ROAD } from './valley-plan.ts';

type Line = [number, number][];

/** Round the side of the town that faces the river, to the foot of the hills. Flow into the town is positive. */
// prettier-ignore
const LEVEE: Line = [[4820, 2130], [4640, 2000], [4300, 1960], [3960, 2020], [3780, 2130], [3740, 2290]];
/** About 1.2 m above the plain. */
const LEVEE_CREST = [135.8, 136.2, 138.2, 139.7, 141.2, 142];

const across = (x: number, south: number, north: number): Line => [
  [x, south],
  [x, north],
];

/** The embankment is wide enough to stand in the terrain. The other structures are thinner than a cell. */
export function embankmentGeojson(): object {
  const { x, south, bridge, north } = MILL_ROAD;
  const half = GRID.cellSize / 2;
  return featureCollection('LineString', [
    [{ name: 'South' }, across(x, south, bridge[0] - half)],
    [{ name: 'North' }, across(x, bridge[1] + half, north)],
  ]);
}

export function exampleStructures(): ProjectFile['structures'] {
  const { x, bridge, level } = MILL_ROAD;
  const culvert: Line = [
    [x - 20, 1935],
    [x + 30, 1935],
  ];
  return [
    {
      kind: 'bridge',
      name: 'Mill Road bridge',
      line: across(x - GRID.cellSize / 2, bridge[0], bridge[1]),
      soffit: level - 1,
      deck: level,
      blockage: 0.1,
    },
    { kind: 'culvert', name: 'Mill race', line: culvert, width: 3, height: 1.5, barrels: 2 },
    { kind: 'levee', name: 'Town levee', line: LEVEE, crest: LEVEE_CREST },
  ];
}

/** Drawn northwards, so that flow down the valley is positive. */
export const FLOW_LINES: ProjectFile['flowLines'] = [
  { name: 'Below the gorge', line: across(2500, 1600, 2200) },
  { name: 'Above the town', line: across(3600, 1680, 2560) },
  { name: 'Below the town', line: across(5000, 700, 2900) },
];
