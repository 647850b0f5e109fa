import { cellAt, centreOf } from '../../src-common/geometry-grid.ts';
import { InputError } from '../../src-common/input-error.ts';
import { openStoredRun } from '../export/stored-run.ts';
import type { GeoRaster } from '../export/write-geotiff.ts';
import { readRunRaster } from '../services/runs/read-results.ts';

/**
 * The first run's greatest depth less the second's, on the first's grid. Dry ground counts as zero depth. Ground that
 * is dry in both, or that the second run does not cover, is nodata.
 */
export async function depthDifference(firstFolder: string, secondFolder: string): Promise<GeoRaster> {
  const [first, second] = [await openStoredRun(firstFolder), await openStoredRun(secondFolder)];
  if (first.summary.crs !== second.summary.crs) {
    const systems = `${firstFolder} is in ${first.summary.crs}, but ${secondFolder} is in ${second.summary.crs}`;
    throw new InputError(`${systems}. Run both in one coordinate system to subtract their maps.`);
  }
  const { grid } = first.summary;
  const [depths, others] = [
    await readRunRaster(firstFolder, 'maxDepth'),
    await readRunRaster(secondFolder, 'maxDepth'),
  ];
  const values = depths.map((depth, cell) => {
    const under = cellAt(second.summary.grid, centreOf(grid, cell));
    if (under === undefined || (Number.isNaN(depth) && Number.isNaN(others[under]))) return NaN;
    return (depth || 0) - (others[under] || 0);
  });
  return { grid, crs: first.crs, values };
}
