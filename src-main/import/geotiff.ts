import { fromFile, type GeoTIFF, type GeoTIFFImage } from 'geotiff';
import { isLocal } from '../../src-common/crs.ts';
import { InputError } from '../../src-common/input-error.ts';
import { fileError, sizeOf } from './files.ts';
import { KEY, parseGeoKeys, referenceFromGeoKeys, type GeoKeys } from './geo-keys.ts';
import { readPixels, REWRITE } from './geotiff-pixels.ts';
import { readPrjBeside } from './prj.ts';
import { METRES_IN, type GeoTransform, type RasterFile } from './raster.ts';
import { heldWhole } from './raster-windows.ts';
import { fromPixelCentre, readWorldFileBeside } from './world-file.ts';

const PIXEL_IS_POINT = 2;

/** The spellings of GDAL's band unit, and metres in each. */
const UNIT_NAMES: readonly [RegExp, number][] = [
  [/^(m|met(er|re)s?)$/i, 1],
  [/^(us.?(survey.?)?f(ee|oo)?t|f(oo)?t.?us)$/i, METRES_IN['us-ft']],
  [/^(international.?)?f(ee|oo)?t$/i, METRES_IN.ft],
  [/^(dm|decimet(er|re)s?)$/i, 0.1],
  [/^(cm|centimet(er|re)s?)$/i, 0.01],
  [/^(mm|millimet(er|re)s?)$/i, 0.001],
];

async function withTiff<Result>(path: string, use: (tiff: GeoTIFF) => Promise<Result>): Promise<Result> {
  let tiff: GeoTIFF | undefined;
  try {
    tiff = await fromFile(path);
    // geotiff 3.0 reads the arrays that it defers as little-endian, whatever the file is.
    tiff.parser.eager = !tiff.littleEndian;
    return await use(tiff);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = error instanceof Error ? error.message : String(error);
    throw fileError(
      path,
      `is truncated, damaged or in an unusual layout (${cause}). Copy it again. If GDAL opens it: ${REWRITE}`,
    );
  } finally {
    await tiff?.close();
  }
}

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

/** GDAL's scale and offset; else those of the z axis, which count only in GeoTIFF 1.1 with a vertical system. */
function scalingOf(
  { fileDirectory: tags }: GeoTIFFImage,
  keys: GeoKeys,
  band: Record<string, unknown>,
): [number, number] {
  if (band.SCALE || band.OFFSET) return [Number(band.SCALE ?? 1), Number(band.OFFSET ?? 0)];
  const [tie, scale] = [tags.getValue('ModelTiepoint'), tags.getValue('ModelPixelScale')?.[2]];
  const applies = tie && scale && keys[KEY.verticalCrs] && tags.getValue('GeoKeyDirectory')?.[2] === 1;
  return applies ? [scale, tie[5] - tie[2] * scale] : [1, 0];
}

export async function openGeoTiff(path: string): Promise<RasterFile> {
  const size = await sizeOf(path);
  return withTiff(path, async (tiff) => {
    const image = await tiff.getImage();
    const tags = image.fileDirectory;
    const [columns, rows, bands] = [image.getWidth(), image.getHeight(), image.getSamplesPerPixel()];
    if (!(columns > 0 && rows > 0)) throw new Error('it has no image');
    if (tags.hasTag('ColorMap') || (bands >= 3 && image.getBitsPerSample() === 8)) {
      throw fileError(path, 'is a colour picture, not heights. Export the terrain as raw data, with one band.');
    }
    const warnings = bands > 1 ? [`${path} has ${bands} bands. The first was taken for the heights.`] : [];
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
    const band = (await image.getGDALMetadata(0)) ?? {};
    const unit = String(band.UNITTYPE ?? '').trim();
    reference.verticalScale ??= UNIT_NAMES.find(([name]) => name.test(unit))?.[1];
    if (unit && !reference.verticalScale) warnings.push(`${path} gives its heights in "${unit}", an unknown unit.`);
    const [scale, offset] = scalingOf(image, keys, band);
    if (![scale, offset, ...transform].every(Number.isFinite)) throw new Error('its position or scale is not a number');

    async function read(): Promise<Float64Array> {
      const values = await withTiff(path, (tiff) => readPixels(path, tiff, size));
      return scale === 1 && offset === 0 ? values : values.map((value) => value * scale + offset);
    }
    const bytesToRead = columns * rows * (8 + 2 * image.getBytesPerPixel());
    return {
      path,
      inputs,
      columns,
      rows,
      transform,
      reference,
      warnings,
      ...heldWhole({ columns, rows }, bytesToRead, read),
    };
  });
}
