import type { Map } from 'maplibre-gl';
import { useProject } from '../state/project.ts';
import { useView } from '../state/view.ts';
import { attributionOf, useBaseMaps } from './base/base-map-state.ts';
import { nextPicture } from './camera.ts';
import { updateFlood, useFlood } from './flood/follow-results.ts';
import { footerHeight, paintFooter } from './image-footer.ts';
import { useLayers } from './layer-settings.ts';
import { useMap } from './use-map.ts';

/** A live or playing flood never settles, so the wait for it is cut short. */
const MOST_WAIT_MS = 5000;

async function settle(map: Map): Promise<void> {
  await updateFlood();
  const idle = map.once('idle');
  map.triggerRepaint();
  await idle;
}

/** The map as it is on screen, above a strip with the legend, the clock, the scale and north. */
export async function mapAsPng(): Promise<Uint8Array> {
  const map = useMap.getState()?.map;
  if (!map) throw new Error('The map is not on show.');
  await Promise.race([settle(map), new Promise((resolve) => setTimeout(resolve, MOST_WAIT_MS))]);
  let image: OffscreenCanvas | undefined;
  await nextPicture(map, () => {
    const picture = map.getCanvas();
    const ratio = picture.width / picture.clientWidth;
    const footer = {
      ...useFlood.getState(),
      attribution: attributionOf(useProject.getState().document?.baseMaps, useBaseMaps.getState()),
      layers: useLayers.getState(),
      units: useView.getState().preferences.units,
    };
    image = new OffscreenCanvas(picture.width, picture.height + Math.round(footerHeight(footer) * ratio));
    const pen = image.getContext('2d', { willReadFrequently: true })!;
    pen.drawImage(picture, 0, 0);
    pen.setTransform(ratio, 0, 0, ratio, 0, picture.height);
    paintFooter(pen, picture.clientWidth, map, footer);
  });
  if (!image) throw new Error('The map was closed before its picture was taken.');
  return new Uint8Array(await (await image.convertToBlob({ type: 'image/png' })).arrayBuffer());
}
