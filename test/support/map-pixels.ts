import type { Page } from 'playwright-core';

/** The colours of a PNG at some pixels, as the browser decodes them. */
export function readPng(page: Page, png: Buffer, pixels: number[][]) {
  return page.evaluate(
    async ([bytes, pixels]) => {
      const picture = await createImageBitmap(new Blob([Uint8Array.from(atob(bytes), (byte) => byte.charCodeAt(0))]));
      const pen = new OffscreenCanvas(picture.width, picture.height).getContext('2d', { willReadFrequently: true })!;
      pen.drawImage(picture, 0, 0);
      return pixels.map(([x, y]) => [...pen.getImageData(x, y, 1, 1).data]);
    },
    [png.toString('base64'), pixels] as const,
  );
}
