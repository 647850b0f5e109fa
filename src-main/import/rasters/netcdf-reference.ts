import { referenceFromWkt } from '../prj.ts';
import type { SpatialReference } from '../raster.ts';
import { referenceFromEpsg } from '../reproject.ts';
import { numbersOf, textOf, type NetcdfVariable } from './netcdf-variable.ts';
import { inverseFlatteningOf, referenceFromParameters, WGS84_DATUM, type Datum } from './write-wkt.ts';

/** The system that a grid mapping spells out as text or as a code, which says more than its parameters. */
export function statedReference(mapping: NetcdfVariable | undefined): SpatialReference | undefined {
  const wkt = ['crs_wkt', 'spatial_ref', 'esri_pe_string'].map((name) => textOf(mapping, name)).find(Boolean);
  const code = ['epsg_code', 'EPSG_code', 'epsg'].map((name) => mapping?.attributes.get(name)).find(Boolean);
  const epsg = Number(/\d+/.exec(String(code))?.[0]);
  return (wkt ? referenceFromWkt(wkt) : undefined) ?? (epsg ? referenceFromEpsg(epsg) : undefined);
}

/** Undefined if the mapping does not give the earth's shape. */
export function datumOf(mapping: NetcdfVariable | undefined): Datum | undefined {
  const [major = numbersOf(mapping, 'earth_radius')[0]] = numbersOf(mapping, 'semi_major_axis');
  if (major === undefined) return undefined;
  const [minor = major] = numbersOf(mapping, 'semi_minor_axis');
  const [inverseFlattening = inverseFlatteningOf(major, minor)] = numbersOf(mapping, 'inverse_flattening');
  const shift = numbersOf(mapping, 'towgs84');
  const name = textOf(mapping, 'horizontal_datum_name') || 'unknown';
  return { name, semiMajorAxis: major, inverseFlattening, toWgs84: shift.length ? shift : undefined };
}

/** A grid mapping of the CF conventions, appendix F, as a system in metres. Undefined for one that is not known. */
export function projectedReference(mapping: NetcdfVariable, metresPerUnit: number): SpatialReference | undefined {
  const term = (name: string, otherwise = NaN): number => numbersOf(mapping, name)[0] ?? otherwise;
  const [first, second] = numbersOf(mapping, 'standard_parallel');
  const latitude = term('latitude_of_projection_origin');
  const anyLongitude = term(
    'longitude_of_central_meridian',
    term('straight_vertical_longitude_from_pole', term('longitude_of_projection_origin')),
  );
  const longitude = anyLongitude > 180 ? anyLongitude - 360 : anyLongitude;
  const scale = term('scale_factor_at_central_meridian', term('scale_factor_at_projection_origin', 1));
  const origin = { latitude_of_origin: latitude, central_meridian: longitude };
  const centre = { latitude_of_center: latitude, longitude_of_center: longitude };
  const parallels = { standard_parallel_1: first, standard_parallel_2: second ?? first };
  const methods: Record<string, [string, Record<string, number>]> = {
    transverse_mercator: ['Transverse_Mercator', { ...origin, scale_factor: scale }],
    lambert_conformal_conic: ['Lambert_Conformal_Conic_2SP', { ...origin, ...parallels }],
    albers_conical_equal_area: ['Albers_Conic_Equal_Area', { ...centre, ...parallels }],
    lambert_azimuthal_equal_area: ['Lambert_Azimuthal_Equal_Area', centre],
    polar_stereographic: [
      'Polar_Stereographic',
      { ...origin, latitude_of_origin: first ?? latitude, scale_factor: scale },
    ],
    mercator:
      first === undefined
        ? ['Mercator_1SP', { central_meridian: longitude, scale_factor: scale }]
        : ['Mercator_2SP', { central_meridian: longitude, standard_parallel_1: first }],
  };
  const name = textOf(mapping, 'grid_mapping_name');
  if (!Object.hasOwn(methods, name) || term('longitude_of_prime_meridian', 0) !== 0) return undefined;
  const [method, angles] = methods[name];
  const parameters = {
    ...angles,
    false_easting: term('false_easting', 0) * metresPerUnit,
    false_northing: term('false_northing', 0) * metresPerUnit,
  };
  return referenceFromParameters(datumOf(mapping) ?? WGS84_DATUM, { name, method, parameters, metresPerUnit: 1 });
}
