import type { Map } from 'maplibre-gl';
import type { RunView } from '../../src-common/api/views.ts';
import type { Layer } from '../derived/compute-layer.ts';
import { updateFlood, useFlood } from '../map/flood/follow-results.ts';
import { useMap } from '../map/use-map.ts';
import { useResults } from '../state/results.ts';
import { borrowMap, borrowTimeline } from './borrow-view.ts';
import { encodeVideo } from './encoder.ts';
import { LAYOUT, mapSizeFor, paintFrame } from './paint-frame.ts';
import { savedFramesFor, type VideoPlan } from './video-plan.ts';

export interface Recording {
  signal: AbortSignal;
  /** From 0 to 1. */
  onProgress(fraction: number): void;
}

function unlessAborted<Value>(work: Promise<Value>, signal: AbortSignal): Promise<Value> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

/** Throws if the frame cannot be shown, as a video that left it out would show dry ground. */
async function showFrame(run: RunView, frameIndex: number, signal: AbortSignal): Promise<Layer> {
  useResults.setState({ frameIndex });
  await unlessAborted(updateFlood(), signal);
  const { layer, message } = useFlood.getState();
  if (layer?.run.folder === run.folder && layer.frameIndex === frameIndex) return layer;
  throw new Error(message ?? 'The results on show changed meanwhile.');
}

/** Calls `capture` when every tile and overlay is drawn, while that picture is still in the canvas. */
async function whenDrawn(map: Map, capture: () => void, signal: AbortSignal): Promise<void> {
  let listener: { unsubscribe(): void } | undefined;
  const drawn = new Promise<void>((resolve, reject) => {
    listener = map.on('idle', () => {
      try {
        resolve(capture());
      } catch (error) {
        reject(error);
      }
    });
  });
  map.triggerRepaint();
  await unlessAborted(drawn, signal).finally(() => listener?.unsubscribe());
}

/** Films the run on show, frame by frame, and leaves the view as it was. */
export async function recordVideo(run: RunView, plan: VideoPlan, recording: Recording): Promise<Uint8Array> {
  const map = useMap.getState()?.map;
  if (!map) throw new Error('The map is not on show.');
  const mapLost = new AbortController();
  const signal = AbortSignal.any([recording.signal, mapLost.signal]);
  const frames = savedFramesFor(run.frameTimes, plan.seconds);
  const canvas = new OffscreenCanvas(plan.size.width, plan.size.height);
  const pen = canvas.getContext('2d', { alpha: false, willReadFrequently: true })!;

  const stopWatching = useMap.subscribe(() => mapLost.abort(new Error('The map was closed meanwhile.')));
  const returnTimeline = borrowTimeline();
  let returnMap: (() => void) | undefined;
  try {
    returnMap = borrowMap(map, mapSizeFor(await showFrame(run, frames[0], signal)), canvas.width / LAYOUT.width);
    return await encodeVideo(canvas, plan.format, async (addFrame) => {
      for (const [place, frameIndex] of frames.entries()) {
        if (frameIndex !== frames[place - 1]) {
          const layer = await showFrame(run, frameIndex, signal);
          await whenDrawn(map, () => paintFrame(pen, map, layer), signal);
        }
        await unlessAborted(addFrame(), signal);
        recording.onProgress((place + 1) / frames.length);
      }
    });
  } finally {
    stopWatching();
    if (!mapLost.signal.aborted) returnMap?.();
    returnTimeline();
  }
}
