import { execFileSync } from 'node:child_process';
import { hasProgram } from './needs.ts';

export const hasGdal = hasProgram('gdalinfo', '--version', 'the tests that read rasters with GDAL');

function gdal(tool: string, args: string[], input?: string) {
  return execFileSync(tool, args, { input, encoding: 'utf8', env: { ...process.env, GDAL_PAM_ENABLED: 'NO' } });
}

export function gdalInfo(path: string) {
  return JSON.parse(gdal('gdalinfo', ['-json', '-proj4', path]));
}

/** The values that GDAL finds at points in the raster's own coordinates. */
export function gdalValuesAt(path: string, points: number[][]) {
  const text = gdal('gdallocationinfo', ['-valonly', '-geoloc', path], points.map(([x, y]) => `${x} ${y}\n`).join(''));
  return text.trim().split('\n').map(Number);
}

/** The rows of a query in GDAL's SQLite dialect, on a vector file's first layer, which is called `shapes`. */
export function gdalQuery(path: string, sql: string, ...options: string[]) {
  const copy = `${path.replace('/vsizip/', '')}.${Math.random().toString(36).slice(2)}.gpkg`;
  gdal('ogr2ogr', [copy, path, '-nln', 'shapes', '-nlt', 'GEOMETRY', ...options]);
  const text = gdal('ogr2ogr', ['-f', 'GeoJSON', '/vsistdout/', copy, '-dialect', 'SQLite', '-sql', sql]);
  return JSON.parse(text).features.map(({ properties }) => properties);
}

export const gdalProjString = (path: string) => gdal('gdalsrsinfo', ['-o', 'proj4', path]).trim();
