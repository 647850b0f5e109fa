import type { Crs } from '../../src-common/crs.ts';
import { extentOfGrid } from '../../src-common/geometry-grid.ts';
import type { Point } from '../../src-common/geometry.ts';
import type { Grid } from '../../src-common/model.ts';
import type { RasterFile } from '../import/raster.ts';
import { bandsOf, wholeOf, type CellSink, type Sampler } from './bands.ts';
import { placeOnSphere } from './place-on-sphere.ts';
import { placeRaster, type Placement } from './placement.ts';
import { uprightSampler } from './sample-upright.ts';
import { warpedSampler, type Sampling } from './sample-warped.ts';
import { patchesOf } from './warp-patches.ts';

export type Layer = Pick<RasterFile, 'columns' | 'rows' | 'transform'> & { heights: Float64Array };

/** Allows for the single precision of the fractions. */
const HALF = 0.5 - 1e-6;

export function samplerFor(placement: Placement, grid: Grid, sink: CellSink, sampling: Sampling = 'bilinear'): Sampler {
  const { raster, toPixel } = placement;
  if (!toPixel && sampling !== 'centre') return uprightSampler(raster, grid, sink);
  const [x, width, , y, , height] = raster.transform;
  const upright = ([east, north]: Point): Point => [(east - x) / width, (north - y) / height];
  const patches = patchesOf(placement, toPixel ?? upright, grid);
  return warpedSampler(raster, patches, grid, sampling, sink);
}

/** Averages layers onto a grid by area, each on top of those before it. */
export class BedMosaic {
  private readonly mean: Float64Array;
  /** The fractions of each cell that have data, and that lie within any layer. */
  private readonly known: Float32Array;
  private readonly covered: Float32Array;

  constructor(private readonly grid: Grid) {
    this.mean = new Float64Array(grid.columns * grid.rows);
    this.known = new Float32Array(this.mean.length);
    this.covered = new Float32Array(this.mean.length);
  }

  readonly lay: CellSink = (cell, average, area, within) => {
    const { mean, known, covered } = this;
    covered[cell] = Math.min(1, covered[cell] + within);
    if (area === 0) return;
    const showing = area > 1 - 1e-12 ? 0 : Math.min(known[cell], 1 - area);
    mean[cell] = average + (mean[cell] - average) * (showing / (showing + area));
    known[cell] = showing + area;
  };

  /** An upright layer that is in memory. */
  add(layer: Layer): void {
    uprightSampler(layer, this.grid, this.lay).take({ ...wholeOf(layer), values: layer.heights });
  }

  /** The height so far of a cell that has data all over; else NaN. */
  heightOfFull(cell: number): number {
    return this.known[cell] > 1 - 1e-6 ? this.mean[cell] : NaN;
  }

  /** The bed: solid where less than half of a cell's covered part has data. */
  finish(): Float64Array {
    const { mean, known, covered } = this;
    for (let cell = 0; cell < mean.length; cell++) {
      if (known[cell] === 0 || known[cell] < HALF * covered[cell]) mean[cell] = NaN;
    }
    return mean;
  }
}

/**
 * Any raster on the grid, NaN where it has no data. Only the part under the grid is read. `mapValue` turns each pixel
 * that has data into the value to average, or into NaN. Classes are never interpolated: with `mapValue` a cell is the
 * mean of what its classes map to, and without it the class at its centre.
 */
export async function resampleOnto(
  raster: RasterFile,
  grid: Grid,
  crs: Crs,
  kind: 'mean' | 'classes',
  mapValue?: (value: number) => number,
): Promise<Float64Array> {
  const mosaic = new BedMosaic(grid);
  const sampling = kind === 'mean' ? 'bilinear' : mapValue ? 'nearest' : 'centre';
  const placement = grid.radius === undefined ? placeRaster(raster, crs) : placeOnSphere(raster, extentOfGrid(grid));
  if (!placement) return mosaic.finish();
  const sampler = samplerFor(placement, grid, mosaic.lay, sampling);
  for await (const band of bandsOf(placement.raster, sampler.window)) {
    const { values } = band;
    for (let pixel = 0; mapValue && pixel < values.length; pixel++) {
      if (!Number.isNaN(values[pixel])) values[pixel] = mapValue(values[pixel]);
    }
    sampler.take(band);
  }
  sampler.finish();
  return mosaic.finish();
}
