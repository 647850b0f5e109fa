import { fileError } from '../files.ts';
import { readPrjBeside } from '../prj.ts';
import { NO_REFERENCE, type GeoTransform, type RasterFile } from '../raster.ts';
import { LONGEST_SIDE } from '../raster-windows.ts';
import { WGS84 } from '../reproject.ts';
import { fromPixelCentre } from '../world-file.ts';
import { calibrate } from './binary.ts';
import { metresInUnit } from './height-units.ts';
import { datumOf, projectedReference, statedReference } from './netcdf-reference.ts';
import { numbersOf, textOf, type NetcdfVariable } from './netcdf-variable.ts';
import { referenceFromParameters, unknownSystem } from './write-wkt.ts';

const WARP = 'Put it on an even grid: gdalwarp INPUT terrain.tif';
/** How far a coordinate may lie from its even place, in cells, besides the rounding of its type. */
const UNEVENNESS = 0.05;
const SINGLE_PRECISION = 2 ** -23;

const wordsOf = (axis: NetcdfVariable): string[] => [
  axis.name,
  ...['axis', 'standard_name', 'units'].map((name) => textOf(axis, name)),
];
const isLongitude = (axis: NetcdfVariable): boolean =>
  wordsOf(axis).some((word) => /^(lon(gitude)?|degrees?_?e(ast)?)$/i.test(word));
const isEastward = (axis: NetcdfVariable): boolean =>
  isLongitude(axis) || wordsOf(axis).some((word) => /^(x|easting|projection_x_coordinate)$/i.test(word));

/** The first coordinate, and the step. */
async function spacingOf(path: string, axis: NetcdfVariable): Promise<[number, number]> {
  const [count] = axis.shape;
  if (count < 2) throw fileError(path, `has one value of ${axis.name}, so its cells have no size. Export more of it.`);
  if (count > LONGEST_SIDE) throw fileError(path, `has more than ${LONGEST_SIDE} values of ${axis.name}. Crop it.`);
  const stored = await axis.read({ column: 0, row: 0, columns: count, rows: 1 });
  const values = calibrate(stored, NaN, numbersOf(axis, 'scale_factor')[0], numbersOf(axis, 'add_offset')[0]);
  const step = (values[count - 1] - values[0]) / (count - 1);
  const rounding =
    axis.type === 'float32' ? SINGLE_PRECISION * Math.max(Math.abs(values[0]), Math.abs(values[count - 1])) : 0;
  const isEven = (value: number, index: number): boolean =>
    Math.abs(value - values[0] - index * step) <= UNEVENNESS * Math.abs(step) + rounding;
  if (step === 0 || !values.every(isEven))
    throw fileError(path, `its values of ${axis.name} are not evenly spaced. ${WARP}`);
  return [values[0], step];
}

/** Where a variable's grid lies, from its coordinates and its grid mapping. */
export async function placeOf(
  path: string,
  grid: NetcdfVariable,
  variables: NetcdfVariable[],
  warnings: string[],
): Promise<Pick<RasterFile, 'transform' | 'reference' | 'inputs'>> {
  const [down, across] = [-2, -1].map((at) => {
    const axis = variables.find(
      ({ name, shape, type }) =>
        name === grid.dimensions.at(at) && type && shape.length === 1 && shape[0] === grid.shape.at(at),
    );
    if (!axis) throw fileError(path, `${grid.name} has no coordinates along its rows and columns. ${WARP}`);
    return axis;
  });
  const isTransposed = isEastward(down) && !isEastward(across);
  const [xAxis, yAxis] = isTransposed ? [down, across] : [across, down];
  const mapping = variables.find(({ name }) => name === textOf(grid, 'grid_mapping').split(':')[0]);
  const mappingName = textOf(mapping, 'grid_mapping_name');
  if (mappingName.startsWith('rotated')) throw fileError(path, `is on a grid with a rotated pole. ${WARP}`);

  const inputs = [path];
  let reference = statedReference(mapping);
  if (!reference) {
    const beside = await readPrjBeside(path);
    inputs.push(...beside.inputs);
    if (beside.inputs.length) reference = beside.reference;
  }
  const metres = metresInUnit(textOf(xAxis, 'units')) ?? 1;
  // A stated system brings its own unit, but forecast models give kilometres whatever it says.
  const scale = !reference || (metres === 1000 && !reference.notMetres) ? metres : 1;
  const [first, dx, y, dy] = [...(await spacingOf(path, xAxis)), ...(await spacingOf(path, yAxis))].map(
    (term) => term * scale,
  );
  // GDAL calls any coordinates longitude and latitude if it knows no better.
  const isOnGlobe = Math.abs(first) <= 360 && Math.max(Math.abs(y), Math.abs(y + dy * (yAxis.shape[0] - 1))) <= 90.001;
  const isInDegrees = isLongitude(xAxis) && isOnGlobe;
  if (!reference) {
    const datum = datumOf(mapping);
    if (isInDegrees) reference = (datum && referenceFromParameters(datum)) ?? WGS84;
    else if (mapping) reference = projectedReference(mapping, metres);
    if (reference && !datum)
      warnings.push(
        `${path} names no datum, so it was taken to be ${isInDegrees ? 'longitude and latitude ' : ''}on WGS 84.`,
      );
    if (mapping && !reference) warnings.push(unknownSystem(path, mappingName));
  }
  const x = isInDegrees && reference?.notMetres === WGS84.notMetres && first > 180 ? first - 360 : first;
  const centre: GeoTransform = isTransposed ? [x, 0, dx, y, dy, 0] : [x, dx, 0, y, 0, dy];
  return { transform: fromPixelCentre(centre), reference: reference ?? NO_REFERENCE, inputs };
}
