import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { encodeGeotiff } from '../../src-main/export/write-geotiff.ts';
import { buildModel } from '../../src-main/model/build-model.ts';
import { loadProject } from '../../src-main/project/load-project.ts';
import { freshet } from '../support/command-line.ts';
import { scratchFolder } from '../support/scratch-folder.ts';
import { describeShared, sharedPath } from '../support/shared.ts';

// `freshet run` is a bundle of its own, which finds these readers' libraries in another way than the source does.
describeShared('the script of freshet run', 'formats', () => {
  it('reads and reprojects the terrains whose libraries load late, as the source does', async () => {
    const cwd = scratchFolder();
    const names = [
      'reference.tif',
      'zstd.tif',
      'lerc.tif',
      'netcdf4.nc',
      'classic.nc',
      'raster.gpkg',
      'webmercator.tif',
    ];
    const terrain = names.map((name) => ({ file: sharedPath('formats/variants', name) }));
    writeFileSync(join(cwd, 'a.freshet'), JSON.stringify({ format: 1, terrain, duration: 1 }));
    const result = await freshet(['run', 'a.freshet', '--out', 'run', '--backend', 'cpu', '--threads', '2'], { cwd });
    expect(result.status, result.stderr).toBe(0);
    const { model, crs } = await buildModel(await loadProject(join(cwd, 'a.freshet')));
    const expected = Buffer.concat(await encodeGeotiff({ grid: model.grid, crs, values: model.bed }));
    expect(readFileSync(join(cwd, 'run/terrain.tif')).equals(expected)).toBe(true);
  });
});
