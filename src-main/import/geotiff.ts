import type { GeoTIFFImage } from 'geotiff';
import { sizeOf } from './files.ts';
import { KEY, type GeoKeys } from './geo-keys.ts';
import { withTiff } from './geotiff-open.ts';
import { openPixels } from './geotiff-pixels.ts';
import { placeTiff } from './geotiff-place.ts';
import type { RasterFile } from './raster.ts';
import { metresInHeightUnit } from './rasters/height-units.ts';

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
    const picture = tags.hasTag('ColorMap')
      ? 'palette'
      : bands >= 3 && image.getBitsPerSample() === 8
        ? 'colours'
        : undefined;
    const warnings = bands > 1 ? [`${path} has ${bands} bands. The first was taken for the heights.`] : [];
    const { keys, transform, reference, inputs } = await placeTiff(path, image);
    const band = (await image.getGDALMetadata(0)) ?? {};
    const verticalScale = reference.verticalScale ?? metresInHeightUnit(path, String(band.UNITTYPE ?? ''), warnings);
    const [scale, offset] = scalingOf(image, keys, band);
    if (![scale, offset, ...transform].every(Number.isFinite)) throw new Error('its position or scale is not a number');

    const reading = await openPixels(path, tiff, size, [scale, offset]);
    return {
      path,
      inputs,
      columns,
      rows,
      transform,
      reference: { ...reference, verticalScale },
      warnings,
      picture,
      ...reading,
    };
  });
}
