import type { ProjectFile } from '../../src-common/project/schema.ts';
import { exampleDam, exampleScenarios, IN_RESERVOIR } from './example-dam.ts';
import { PLACES } from './example-exposure.ts';
import { EXAMPLE_FILES } from './example-files.ts';
import { exampleStructures, FLOW_LINES } from './example-structures.ts';
import { GRID, inRiver, MILL_ROAD } from './valley-plan.ts';

/** The content of `example.freshet`, for the terrain of `makeValleyTerrain`. */
export function exampleProject(heights: Float64Array): ProjectFile {
  const { terrain, buildings, embankment, roads, facilities, population } = EXAMPLE_FILES;
  const project: ProjectFile = {
    format: 1,
    name: 'Alder Valley',
    crs: 'local',
    terrain: [{ file: terrain, verticalUnit: 'm' }],
    edits: [
      { kind: 'raise', name: 'Buildings', polygon: { file: buildings }, height: { field: 'height' } },
      { kind: 'levee', name: 'Mill Road', line: { file: embankment }, crest: MILL_ROAD.level },
    ],
    grid: { cellSize: GRID.cellSize },
    roughness: { manning: 0.04 },
    edges: { west: 'wall', east: 'open', south: 'wall', north: 'wall' },
    dams: [exampleDam(heights)],
    structures: exampleStructures(),
    flowLines: FLOW_LINES,
    gauges: [
      { name: 'Reservoir', at: IN_RESERVOIR },
      { name: 'Gorge', at: inRiver(2100) },
      { name: 'Old Mill', at: inRiver(2780) },
      { name: 'Market Square', at: PLACES.market },
      { name: 'School', at: PLACES.school },
      { name: 'Water Meadows', at: inRiver(5750) },
    ],
    duration: 2160,
    output: { gaugeInterval: 10, frameInterval: 30 },
    hazard: { arrivalBands: [900, 1200, 1500, 1800] },
    exposure: {
      buildings: { file: buildings },
      population: { file: population },
      roads: { file: roads, nameField: 'name' },
      facilities: { file: facilities, nameField: 'name' },
    },
    ensemble: {
      breachWidth: { factor: { kind: 'log-normal', median: 1, log10Deviation: 0.2, low: 0.5, high: 2 } },
      formationTime: { factor: { kind: 'log-normal', median: 1, log10Deviation: 0.35, low: 0.4, high: 2.5 } },
      reservoirLevel: { shift: { kind: 'triangular', low: -4, mode: 0, high: 0 } },
      roughness: { factor: [0.75, 1.25] },
      inflow: { factor: { kind: 'normal', mean: 1, deviation: 0.1 } },
      extraDuration: 2160,
    },
    report: {
      title: 'Alder Dam: dam-break study',
      note: 'Example. The valley, the dam and the town are invented.',
      verticalDatum: 'Local datum',
    },
  };
  return { ...project, scenarios: exampleScenarios(project, heights) };
}
