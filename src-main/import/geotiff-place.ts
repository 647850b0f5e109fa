import type { GeoTIFFImage } from 'geotiff';
import { isLocal } from '../../src-common/crs.ts';
import { fileError } from './files.ts';
import { KEY, parseGeoKeys, referenceFromGeoKeys, type GeoKeys } from './geo-keys.ts';
import { readPrjBeside } from './prj.ts';
import type { GeoTransform, RasterFile } from './raster.ts';
import { fromPixelCentre, readWorldFileBeside } from './world-file.ts';

const PIXEL_IS_POINT = 2;

function transformOf({ fileDirectory: tags }: GeoTIFFImage, keys: GeoKeys): GeoTransform | undefined {
  const [matrix, tie, scale] = [
    tags.getValue('ModelTransformation'),
    tags.getValue('ModelTiepoint'),
    tags.getValue('ModelPixelScale'),
  ];
  let transform: GeoTransform;
  if (tie && scale) {
    transform = [tie[3] - tie[0] * scale[0], scale[0], 0, tie[4] + tie[1] * scale[1], 0, -scale[1]];
  } else if (matrix) transform = [matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]];
  else return undefined;
  return keys[KEY.rasterType] === PIXEL_IS_POINT ? fromPixelCentre(transform) : transform;
}

/** Where a TIFF lies, from its own tags or else from its side-cars. */
export async function placeTiff(
  path: string,
  image: GeoTIFFImage,
): Promise<Pick<RasterFile, 'transform' | 'reference' | 'inputs'> & { keys: GeoKeys }> {
  const tags = image.fileDirectory;
  const keys = parseGeoKeys(
    tags.getValue('GeoKeyDirectory') ?? [],
    tags.getValue('GeoDoubleParams') ?? [],
    tags.getValue('GeoAsciiParams') ?? '',
  );
  const inputs = [path];

  let transform = transformOf(image, keys);
  if (!transform) {
    const world = await readWorldFileBeside(path);
    if (!world) {
      throw fileError(
        path,
        'has no position or cell size, or is truncated. Export it as a GeoTIFF, or put its .tfw file beside it.',
      );
    }
    transform = world.transform;
    inputs.push(world.path);
  }

  let reference = referenceFromGeoKeys(keys);
  if (isLocal(reference.crs) && !reference.notMetres) {
    const beside = await readPrjBeside(path);
    reference = { ...beside.reference, verticalScale: reference.verticalScale ?? beside.reference.verticalScale };
    inputs.push(...beside.inputs);
  }
  return { transform, reference, inputs, keys };
}
