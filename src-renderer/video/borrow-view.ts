import type { Map } from 'maplibre-gl';
import { followsTimeline } from '../derived/compute-layer.ts';
import { usePlayback } from '../results/playback.ts';
import { useResults } from '../state/results.ts';
import type { Size } from './video-plan.ts';

/** Stops playback, on a layer that follows the timeline. Gives the function that puts the timeline and the layer back. */
export function borrowTimeline(): () => void {
  const { following } = usePlayback.getState();
  const { shown, frameIndex, quantity, threshold } = useResults.getState();
  usePlayback.setState({ playing: false, following: false });
  if (!followsTimeline(quantity)) useResults.setState({ quantity: 'depth', threshold: undefined });
  return () => {
    if (useResults.getState().shown !== shown) return;
    useResults.setState({ frameIndex, quantity, threshold });
    usePlayback.setState({ following });
  };
}

/** Gives the map a size in CSS pixels, with all that it showed still in view. Gives the function that puts it back. */
export function borrowMap(map: Map, { width, height }: Size, pixelRatio: number): () => void {
  map.stop();
  const { style, clientWidth, clientHeight } = map.getContainer();
  const camera = { center: map.getCenter(), zoom: map.getZoom(), bearing: map.getBearing(), pitch: map.getPitch() };
  Object.assign(style, { width: `${width}px`, height: `${height}px` });
  map.setPixelRatio(pixelRatio);
  map.jumpTo({ ...camera, zoom: camera.zoom + Math.log2(Math.min(width / clientWidth, height / clientHeight)) });
  return () => {
    Object.assign(style, { width: '', height: '' });
    // Null makes the map follow the screen's ratio again, as MapLibre documents but its types omit.
    map.setPixelRatio(null as unknown as number);
    map.jumpTo(camera);
  };
}
