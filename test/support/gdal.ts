import { execFileSync, spawnSync } from 'node:child_process';

export const hasGdal = spawnSync('gdalinfo', ['--version']).status === 0;
if (!hasGdal) console.warn('GDAL is not installed: skipping the tests that read rasters with it.');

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
