import type { Model } from '../../src-common/model.ts';
import type { FloodMaps } from '../../src-common/results.ts';
import type { Backend } from '../backends/backend.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { ARRIVAL, PEAK_DEPTH, PEAK_SPEED, PEAKS_SIZE } from '../passes/layout.ts';

export async function readFloodMaps({ bed }: Model, backend: Backend, { tiles, grid }: Mesh): Promise<FloodMaps> {
  const blank = (): Float32Array => new Float32Array(bed.length).fill(NaN);
  const maps = { maxDepth: blank(), maxLevel: blank(), maxSpeed: blank(), arrivalTime: blank() };
  const spans = tiles.map(({ peaks }) => ({ start: peaks, length: PEAKS_SIZE }));
  await backend.readPool(spans, (peaks, tile) => {
    grid.forCells(tiles[tile].x, tiles[tile].y, (cell, index) => {
      const depth = peaks[PEAK_DEPTH + cell];
      if (!(depth > 0)) return;
      maps.maxDepth[index] = depth;
      maps.maxLevel[index] = bed[index] + depth;
      maps.maxSpeed[index] = peaks[PEAK_SPEED + cell];
      maps.arrivalTime[index] = peaks[ARRIVAL + cell];
    });
  });
  return maps;
}
