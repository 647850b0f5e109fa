import { visitFrame } from '../../../src-common/frame-grid.ts';
import { InputError } from '../../../src-common/input-error.ts';
import { FrameReader } from '../../run/frame-reader.ts';
import { readRunRaster } from '../../services/runs/read-results.ts';
import { formatBytes } from '../../solver/memory.ts';
import { unfinishedWarning, type StoredRun } from '../stored-run.ts';
import { wellKnownText } from '../well-known-text.ts';
import { NODATA } from '../write-geotiff.ts';
import { bigEndian, classicHeader, type Attributes, type Dataset, type Variable } from './classic-header.ts';
import { axisAttributes, gridMapping } from './grid-mapping.ts';

export const LARGEST_NETCDF_BYTES = 50e9;

/** QGIS pairs two variables into arrows by the words "u-component" and "v-component". */
const FIELDS = {
  depth: { long_name: 'depth', units: 'm', standard_name: 'flood_water_thickness' },
  level: { long_name: 'water level', units: 'm', standard_name: 'water_surface_height_above_reference_datum' },
  velocity_x: { long_name: 'u-component of velocity', units: 'm s-1' },
  velocity_y: { long_name: 'v-component of velocity', units: 'm s-1' },
};

function fieldsOf({ summary: { tracer, groundMoves } }: StoredRun): Record<string, Attributes> {
  return {
    ...FIELDS,
    ...(tracer && { concentration: { long_name: `concentration of ${tracer.name}`, units: 'kg m-3' } }),
    ...(groundMoves && { lift: { long_name: 'rise of the ground above the terrain', units: 'm' } }),
  };
}

export interface FrameChoice {
  /** Keeps the first frame, every so many after it, and the last. */
  every?: number;
  /** The date of t = 0. A run has none, but CF's time needs one. */
  start?: Date;
}

function datasetOf(run: StoredRun, frames: number, start: Date, wkt?: string): Dataset {
  const { summary } = run;
  const axis = (name: string, attributes: Attributes): Variable => ({
    name,
    type: 'double',
    dimensions: [name],
    attributes,
  });
  const field = (name: string, dimensions: string[], attributes: Attributes): Variable => ({
    name,
    type: 'float',
    dimensions,
    attributes: { ...attributes, _FillValue: Float32Array.of(NODATA), ...(wkt && { grid_mapping: 'crs' }) },
  });
  const since = start.toISOString().replace('T', ' ').slice(0, 19);
  const dryness = `Missing values are no deeper than ${summary.numerics.wetDepth} m.`;
  return {
    dimensions: { time: frames, y: summary.grid.rows, x: summary.grid.columns },
    attributes: {
      Conventions: 'CF-1.8',
      title: summary.name || 'Flood',
      source: `Freshet ${summary.freshet}`,
      comment: [unfinishedWarning(summary), dryness].filter(Boolean).join(' '),
      run_status: summary.status,
    },
    variables: [
      ...(wkt ? [{ name: 'crs', type: 'int' as const, dimensions: [], attributes: gridMapping(wkt) }] : []),
      axis('x', axisAttributes(summary.grid, 'X')),
      axis('y', axisAttributes(summary.grid, 'Y')),
      field('terrain', ['y', 'x'], { long_name: 'terrain', units: 'm' }),
      axis('time', { standard_name: 'time', units: `seconds since ${since}`, calendar: 'standard', axis: 'T' }),
      ...Object.entries(fieldsOf(run)).map(([name, attributes]) => field(name, ['time', 'y', 'x'], attributes)),
    ],
  };
}

/** A run's frames on its finest grid, as the bytes of a CF NetCDF file. It holds one frame in memory at a time. */
export async function framesAsNetcdf(run: StoredRun, choice: FrameChoice = {}): Promise<AsyncIterable<Uint8Array>> {
  const { every = 1, start = new Date(0) } = choice;
  const { grid, numerics } = run.summary;
  const reader = new FrameReader(run.folder);
  const kept = [...(await reader.times()).keys()].filter(
    (index, _, all) => index % every === 0 || index === all.at(-1),
  );
  if (kept.length === 0) throw new InputError(`${run.folder} holds no frames. Run the project again.`);
  const bytes = 4 * grid.columns * grid.rows * (Object.keys(fieldsOf(run)).length * kept.length + 1);
  if (bytes > LARGEST_NETCDF_BYTES) {
    const enough = Math.ceil((1.1 * every * bytes) / LARGEST_NETCDF_BYTES);
    throw new InputError(
      `The NetCDF file would take ${formatBytes(bytes)}, and the limit is ${formatBytes(LARGEST_NETCDF_BYTES)}. ` +
        `Keep fewer frames: freshet export RUN_DIR frames --every ${enough}`,
    );
  }
  const wkt = wellKnownText(run.crs);
  const bed = await readRunRaster(run.folder, 'terrain');
  const centres = (from: number, length: number): Buffer =>
    bigEndian(Float64Array.from({ length }, (_, index) => from + (index + 0.5) * grid.cellSize));

  async function* parts(): AsyncGenerator<Uint8Array> {
    yield classicHeader(datasetOf(run, kept.length, start, wkt));
    if (wkt) yield Buffer.alloc(4);
    yield* [centres(grid.west, grid.columns), centres(grid.south, grid.rows)];
    yield bigEndian(bed.map((height) => (Number.isNaN(height) ? NODATA : height)));
    const named = Object.fromEntries(Object.keys(fieldsOf(run)).map((name) => [name, new Float32Array(bed.length)]));
    const fields = Object.values(named);
    const { depth, level, velocity_x: velocityX, velocity_y: velocityY, concentration, lift } = named;
    for (const index of kept) {
      const frame = await reader.read(index);
      for (const field of fields) field.fill(NODATA);
      visitFrame(frame, grid, bed, (cell, water, source, risen = 0) => {
        const isWet = water > numerics.wetDepth;
        depth[cell] = isWet ? water : NODATA;
        level[cell] = isWet ? bed[cell] + risen + water : NODATA;
        velocityX[cell] = isWet ? frame.velocityX[source] : NODATA;
        velocityY[cell] = isWet ? frame.velocityY[source] : NODATA;
        if (concentration) concentration[cell] = isWet ? (frame.concentration?.[source] ?? NODATA) : NODATA;
        if (lift) lift[cell] = isWet ? risen : NODATA;
      });
      yield bigEndian(Float64Array.of(frame.time));
      for (const field of fields) yield bigEndian(field);
    }
  }
  return parts();
}
