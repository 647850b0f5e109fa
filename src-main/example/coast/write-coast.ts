import { join } from 'node:path';
import type { ProjectFile } from '../../../src-common/project/schema.ts';
import { writeGeotiff } from '../../export/write-geotiff.ts';
import { writeAtomically } from '../../files/write-atomically.ts';
import { readableJson } from '../../project/readable-json.ts';
import { buildingsGeojson, populationRaster } from '../example-exposure.ts';
import { makeExampleFolder } from '../example-folder.ts';
import { featureCollection } from '../feature-collection.ts';
import { GRID } from './coast-plan.ts';
import { makeCoastTerrain } from './coast-terrain.ts';
import { makeHouses } from './harbour-town.ts';

const FILES = {
  project: 'coast.freshet',
  terrain: 'coast-terrain.tif',
  buildings: 'coast-buildings.geojson',
  moles: 'coast-moles.geojson',
  population: 'coast-population.tif',
};

// prettier-ignore
const MOLES = [
  [[21_650, 8750], [21_250, 8450], [21_200, 8100]],
  [[21_650, 7250], [21_350, 7500], [21_350, 7850]],
];

// prettier-ignore
const PROJECT: ProjectFile = {
  format: 1,
  name: 'Gannet Bay',
  crs: 'local',
  terrain: [{ file: FILES.terrain, verticalUnit: 'm' }],
  edits: [
    { kind: 'raise', name: 'Buildings', polygon: { file: FILES.buildings }, height: { field: 'height' } },
    { kind: 'levee', name: 'Moles', line: { file: FILES.moles }, crest: 3, width: 50 },
  ],
  grid: { cellSize: GRID.cellSize, levels: 4, accuracy: 'draft', refineFeatures: false },
  regions: [{ name: 'Town', polygon: [[21_000, 6800], [23_400, 6800], [23_400, 9600], [21_000, 9600]], minLevel: 4, start: 600 }],
  roughness: { manning: 0.025 },
  water: [{ level: 0 }],
  edges: { west: 'open', east: 'wall', south: 'open', north: 'open' },
  motions: [
    { kind: 'fault', name: 'Shelf thrust', line: [[4200, 500], [5400, 15_500]], depth: 1500, width: 12_000, dip: 40, rake: 90, slip: 7, start: 10, riseTime: 10 },
  ],
  gauges: [
    { name: 'Buoy', at: [7500, 8000] },
    { name: 'Shelf', at: [15_500, 8500] },
    { name: 'Harbour', at: [21_610, 7660] },
    { name: 'High Street', at: [22_210, 8210] },
  ],
  duration: 1500,
  output: { gaugeInterval: 5, frameInterval: 20 },
  hazard: { arrivalBands: [660, 780, 900, 1200] },
  exposure: { buildings: { file: FILES.buildings }, population: { file: FILES.population } },
  scenarios: [{ name: 'High tide', set: { 'water[0].level': 1 } }],
  report: {
    title: 'Gannet Bay: tsunami study',
    note: 'Example. The coast, the fault and the town are invented.',
    verticalDatum: 'Mean sea level',
  },
};

export async function writeCoast(folder: string, overwrite: boolean): Promise<string> {
  await makeExampleFolder(folder, Object.values(FILES), overwrite);
  const heights = makeCoastTerrain();
  const houses = makeHouses(heights);
  await writeGeotiff(join(folder, FILES.terrain), { grid: GRID, crs: {}, values: heights });
  await writeGeotiff(join(folder, FILES.population), populationRaster(houses, GRID));
  await writeAtomically(join(folder, FILES.buildings), readableJson(buildingsGeojson(houses)));
  await writeAtomically(join(folder, FILES.moles), readableJson(featureCollection('MultiLineString', [[{}, MOLES]])));
  // Last, so that it is never there without its inputs.
  await writeAtomically(join(folder, FILES.project), readableJson(PROJECT));
  return join(folder, FILES.project);
}
