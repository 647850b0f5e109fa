import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { InputError } from '../../../src-common/input-error.ts';
import { buildModel } from '../../../src-main/model/build-model.ts';
import { loadProject } from '../../../src-main/project/load-project.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

/** An ESRI ASCII grid with heights given by the cells' centres. */
export function asciiGrid(columns, rows, heightAt, { size = 10, west = 0, south = 0 } = {}) {
  const lines = Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) =>
      heightAt(west + (column + 0.5) * size, south + (rows - row - 0.5) * size),
    ).join(' '),
  );
  return `ncols ${columns}\nnrows ${rows}\nxllcorner ${west}\nyllcorner ${south}\ncellsize ${size}\nnodata_value -9999\n${lines.join('\n')}\n`;
}

export const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];

export function writeFiles(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content as string);
  return folder;
}

/** Builds a project; by default on level ground of 100 m by 60 m. */
export async function build(project, files = {}, options = {}) {
  const text = JSON.stringify({ format: 1, terrain: [{ file: 'dem.asc' }], duration: 100, ...project });
  const folder = writeFiles({ 'dem.asc': asciiGrid(10, 6, () => 0), 'p.freshet': text, ...files });
  return buildModel(await loadProject(join(folder, 'p.freshet')), options);
}

export async function refusal(attempt: Promise<unknown>): Promise<InputError> {
  const error = await attempt.then(
    () => 'accepted',
    (error) => error,
  );
  expect(error).toBeInstanceOf(InputError);
  return error;
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const volumeOf = ({ initial, grid }) => sum(initial.depth) * grid.cellSize ** 2;

/** GeoJSON text, from `[type, coordinates, fields]` for each feature. */
export function geojson(features, epsg?: number) {
  return JSON.stringify({
    type: 'FeatureCollection',
    crs: epsg && { type: 'name', properties: { name: `urn:ogc:def:crs:EPSG::${epsg}` } },
    features: features.map(([type, coordinates, properties = {}]) => ({
      type: 'Feature',
      properties,
      geometry: { type, coordinates },
    })),
  });
}

export const ring = (west, south, east, north) => [...box(west, south, east, north), [west, south]];

/** The value of the cell that holds a point. */
export const valueAt = ({ grid }, values, x, y) =>
  values[Math.floor((y - grid.south) / grid.cellSize) * grid.columns + Math.floor((x - grid.west) / grid.cellSize)];
