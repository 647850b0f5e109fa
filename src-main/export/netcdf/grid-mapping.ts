// CF Conventions, appendix F.
import type { Globe } from '../../../src-common/globe.ts';
import type { Attributes } from './classic-header.ts';

function namedMapping(wkt: string): Attributes {
  const parameter = (name: string): number | undefined => {
    const found = new RegExp(`PARAMETER\\["(?:${name})",\\s*([^\\],]+)`, 'i').exec(wkt);
    return found ? Number(found[1]) : undefined;
  };
  const method = /PROJECTION\["([^"]+)"/.exec(wkt)?.[1].toLowerCase() ?? '';
  const earth = /SPHEROID\["[^"]*",\s*([^,]+),\s*([^\],]+)/.exec(wkt);
  // With another prime meridian or unit of angle, the parameters are not CF's degrees east of Greenwich.
  if (!earth || !/PRIMEM\["Greenwich"/i.test(wkt) || !/UNIT\["degree"/i.test(wkt)) return {};
  const figure = { semi_major_axis: Number(earth[1]), inverse_flattening: Number(earth[2]) };
  if (wkt.startsWith('GEOGCS')) return { grid_mapping_name: 'latitude_longitude', ...figure };
  const longitude = parameter('central_meridian|longitude_of_center') ?? 0;
  const scale = parameter('scale_factor') ?? 1;
  const parallels = [1, 2].flatMap((number) => parameter(`standard_parallel_${number}`) ?? []);
  const mapping = (name: string, own: Attributes): Attributes => ({
    grid_mapping_name: name,
    ...own,
    latitude_of_projection_origin: parameter('latitude_of_origin|latitude_of_center') ?? 0,
    false_easting: parameter('false_easting') ?? 0,
    false_northing: parameter('false_northing') ?? 0,
    ...figure,
  });
  const meridian = { longitude_of_central_meridian: longitude };
  const cone = { ...meridian, standard_parallel: parallels };
  if (['transverse_mercator', 'gauss_kruger'].includes(method)) {
    return mapping('transverse_mercator', { ...meridian, scale_factor_at_central_meridian: scale });
  }
  if (method.startsWith('lambert_conformal_conic') && scale === 1 && parallels.length > 0) {
    return mapping('lambert_conformal_conic', cone);
  }
  if (method.startsWith('albers')) return mapping('albers_conical_equal_area', cone);
  return method === 'lambert_azimuthal_equal_area'
    ? mapping(method, { longitude_of_projection_origin: longitude })
    : {};
}

/** Of the variables x and y. */
export function axisAttributes({ radius }: Globe, axis: 'X' | 'Y'): Attributes {
  if (radius === undefined) return { standard_name: `projection_${axis.toLowerCase()}_coordinate`, units: 'm', axis };
  const [name, units] = axis === 'X' ? ['longitude', 'degrees_east'] : ['latitude', 'degrees_north'];
  return { standard_name: name, long_name: name, units, axis };
}

/** Always the well-known text, under CF's name and GDAL's; and CF's own parameters for the common projections. */
export function gridMapping(wkt: string): Attributes {
  return { ...namedMapping(wkt), crs_wkt: wkt, spatial_ref: wkt };
}
