import { fileError } from '../files.ts';
import type { RasterFile } from '../raster.ts';
import { byWindow } from '../raster-windows.ts';
import { asStored, bytesPer, calibrate, type SampleType } from './binary.ts';
import { metresInHeightUnit } from './height-units.ts';
import { placeOf } from './netcdf-place.ts';
import { numbersOf, textOf, type NetcdfVariable } from './netcdf-variable.ts';

const HEIGHT_NAME = /^(z|band1|dem|dtm|elev(ation)?|topo(graphy)?|orog|height|altitude|bed|bathy(metry)?|zb)$/i;
const HEIGHT_STANDARD_NAME = /altitude|height_above|sea_floor_depth/;
/** What the library writes where nothing was written, unless the variable says otherwise. */
const DEFAULT_FILL: Partial<Record<SampleType, number>> = {
  int16: -32767,
  uint16: 65535,
  int32: -2147483647,
  uint32: 4294967295,
  float32: 9.969209968386869e36,
  float64: 9.969209968386869e36,
};

function chooseGrid(path: string, variables: NetcdfVariable[], warnings: string[]): NetcdfVariable {
  const helpers = new Set(
    variables.flatMap((variable) => `${textOf(variable, 'bounds')} ${textOf(variable, 'coordinates')}`.split(/\s+/)),
  );
  const grids = variables.filter(
    ({ name, shape, type }) => type && shape.length >= 2 && !shape.includes(0) && !helpers.has(name),
  );
  if (grids.length === 0) throw fileError(path, 'holds no grid with two dimensions. Export the terrain as a GeoTIFF.');
  if (grids.length === 1) return grids[0];
  const names = grids.map(({ name }) => name).join(', ');
  const likely = grids.filter(
    (grid) => HEIGHT_NAME.test(grid.name) || HEIGHT_STANDARD_NAME.test(textOf(grid, 'standard_name')),
  );
  if (likely.length !== 1) {
    throw fileError(
      path,
      `holds several grids (${names}). Take out the one you mean: gdal_translate NETCDF:INPUT:NAME terrain.tif`,
    );
  }
  warnings.push(`${path} holds several grids (${names}). ${likely[0].name} was taken for the heights.`);
  return likely[0];
}

/** Applies the CF conventions' rules on missing, unsigned and packed values, in place. */
function unpackerOf(grid: NetcdfVariable, type: SampleType): (values: Float64Array) => Float64Array {
  const wrap = type.startsWith('int') && textOf(grid, '_Unsigned') === 'true' ? 2 ** (8 * bytesPer(type)) : 0;
  const unsigned = (value: number): number => (value < 0 ? value + wrap : value);
  const stored = (name: string): number[] => numbersOf(grid, name).map((value) => unsigned(asStored(value, type)));
  const [fill = wrap ? NaN : (DEFAULT_FILL[type] ?? NaN)] = stored('_FillValue');
  const missing = stored('missing_value');
  const [least = stored('valid_min')[0] ?? -Infinity, most = stored('valid_max')[0] ?? Infinity] =
    stored('valid_range');
  const [[scale = 1], [offset = 0]] = [numbersOf(grid, 'scale_factor'), numbersOf(grid, 'add_offset')];
  if (!Number.isFinite(scale + offset)) throw new Error('its scale or offset is not a number');
  return (values) => {
    for (let index = 0; index < values.length; index++) {
      const value = unsigned(values[index]);
      values[index] = value < least || value > most || (missing.length > 0 && missing.includes(value)) ? NaN : value;
    }
    return calibrate(values, fill, scale, offset);
  };
}

export async function openNetcdf(path: string, start: Buffer): Promise<RasterFile> {
  const variables =
    start.toString('latin1', 0, 3) === 'CDF'
      ? await (await import('./netcdf-classic.ts')).classicVariables(path)
      : await (await import('./netcdf-hdf5.ts')).hdf5Variables(path);
  const warnings: string[] = [];
  const grid = chooseGrid(path, variables, warnings);
  const [rows, columns] = grid.shape.slice(-2);
  if (grid.shape.slice(0, -2).some((length) => length > 1)) {
    warnings.push(`${path}: ${grid.name} has several times or levels. The first was taken for the heights.`);
  }
  const { transform, reference, inputs } = await placeOf(path, grid, variables, warnings);
  const metres = metresInHeightUnit(path, textOf(grid, 'units'), warnings) ?? reference.verticalScale;
  const direction = textOf(grid, 'positive').toLowerCase();
  const isDepth = direction ? direction === 'down' : /^(sea_floor_)?depth/.test(textOf(grid, 'standard_name'));
  const unpack = unpackerOf(grid, grid.type ?? 'float64');
  return {
    path,
    inputs,
    columns,
    rows,
    transform,
    reference: { ...reference, verticalScale: isDepth ? -Math.abs(metres ?? 1) : metres },
    warnings,
    ...byWindow({ columns, rows }, grid.blockRows, grid.bytes, async (window) => unpack(await grid.read(window))),
  };
}
