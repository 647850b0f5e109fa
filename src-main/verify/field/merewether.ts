/** The flood of June 2007 through Merewether, a suburb of Newcastle, Australia (Smith and Wasko 2012). */
import type { ProjectFile } from '../../../src-common/project/schema.ts';
import { volumeError } from '../../../src-common/results.ts';
import { mean } from '../measures.ts';
import { defineCase, errorBelow } from '../verify-case.ts';
import { casePath, modelOfProject, numberCell, placeRow, readTable } from './case-files.ts';
import { sampleMap } from './sample-map.ts';

const FOLDER = 'merewether';

const markRow = placeRow.extend({ peak_level_m: numberCell });

export function merewetherProject(casesFolder: string | undefined): ProjectFile {
  const file = (name: string): { file: string } => ({ file: casePath(casesFolder, FOLDER, name) });
  return {
    format: 1,
    terrain: [file('terrain_1m.tif')],
    edits: [{ kind: 'raise', polygon: file('buildings.geojson'), height: { field: 'height_m' } }],
    roughness: { manning: 0.04, zones: [{ polygon: file('roads.geojson'), manning: { field: 'manning_n' } }] },
    edges: { north: 'open', east: 'open' },
    inflows: [{ at: file('inflow.geojson'), radius: 10, discharge: 19.7 }],
    duration: 1000,
    output: { gaugeInterval: 1000, frameInterval: 1000 },
  };
}

export const merewether = defineCase({
  name: 'merewether',
  title: 'The Merewether flood of 2007, among houses',
  dataFolder: FOLDER,
  // TUFLOW misses the marks by 0.12 to 0.20 m, by the size of its cells.
  checks: {
    marks: errorBelow(0.2, 'm', 'Mean error of the peak level at the five flood marks'),
    drift: errorBelow(1e-5, '', 'Water made or lost, as a fraction of all of it'),
  },
  async measure({ solve, casesFolder }) {
    const marks = await readTable(casePath(casesFolder, FOLDER, 'observed_peaks.csv'), markRow);
    const model = await modelOfProject(merewetherProject(casesFolder));
    const { maps, volume } = (await solve(model)).outcome;
    const errors = marks.map((mark) => sampleMap(model.grid, maps.maxLevel, mark.x_m, mark.y_m) - mark.peak_level_m);
    return { marks: mean(errors.map(Math.abs)), drift: volumeError(volume) };
  },
});
