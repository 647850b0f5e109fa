import { imageMeta } from 'image-meta';

// eslint-disable-next-line no-control-regex
const PNG_JPEG_OR_WEBP = /^(\x89PNG\r\n\x1a\n|\xff\xd8\xff|RIFF.{4}WEBP)/s;

export const isPicture = (bytes: Uint8Array): boolean =>
  PNG_JPEG_OR_WEBP.test(Buffer.from(bytes.subarray(0, 12)).toString('latin1'));

/** From the header of a PNG, JPEG or WebP. Undefined for anything else. */
export function pictureSize(bytes: Uint8Array): { width: number; height: number; orientation?: number } | undefined {
  try {
    const { width, height, orientation } = isPicture(bytes) ? imageMeta(bytes) : ({} as never);
    return width && height ? { width, height, orientation } : undefined;
  } catch {
    return undefined;
  }
}
