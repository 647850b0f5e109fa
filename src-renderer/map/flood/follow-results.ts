import { create } from 'zustand';
import { computeLayer, followsTimeline, NoLayer, type LayerRequest } from '../../derived/compute-layer.ts';
import { dataOf, forgetRuns } from '../../derived/run-data.ts';
import { shownRequest } from '../../derived/shown-values.ts';
import { useRanking } from '../../editor/adjoint/ranking-state.ts';
import { computeSensitivityLayer, sensitivityKey } from '../../editor/adjoint/sensitivity-layer.ts';
import { computeEnsembleLayer, ensembleLayerKey, forgetEnsembleMaps } from '../../ensemble/ensemble-layer.ts';
import { isOnStage, useEnsembles } from '../../ensemble/ensemble-state.ts';
import { useResults } from '../../state/results.ts';
import { useView } from '../../state/view.ts';
import { nextPicture } from '../camera.ts';
import { oneAtATime } from '../one-at-a-time.ts';
import { useMap } from '../use-map.ts';
import type { Shown } from './look.ts';

export const useFlood = create<Shown>(() => ({}));

/** All that a layer depends on, but the frame. */
function subjectOf(request?: LayerRequest): string {
  const sensitivity = sensitivityKey();
  if (sensitivity) return sensitivity;
  if (isOnStage()) return ensembleLayerKey();
  const runs = [request?.run, request?.other].map((run) => run && [run.folder, run.startedAt, run.status, !run.flood]);
  return JSON.stringify([runs, request?.quantity, request?.threshold]);
}

/** It leaves out a live run's progress, which comes many times a second. */
function keyOf(request?: LayerRequest): string {
  if (!request || sensitivityKey() || isOnStage() || !followsTimeline(request.quantity)) return subjectOf(request);
  const { run, other, frameIndex } = request;
  const time = run.frameTimes[frameIndex];
  return [subjectOf(request), frameIndex, time, other?.frameTimes.length].join();
}

let shownKey: string | undefined;

async function stateFor(request?: LayerRequest): Promise<Shown> {
  try {
    if (sensitivityKey()) return { sensitivity: computeSensitivityLayer() };
    if (isOnStage()) return await computeEnsembleLayer();
    if (request) return { layer: await computeLayer(request, dataOf) };
    forgetRuns();
    return {};
  } catch (error) {
    const { message } = error as Error;
    return { message: error instanceof NoLayer ? message : `The flood could not be drawn. ${message}` };
  }
}

/** Brings the map up to date with the results panel. */
export const updateFlood = oneAtATime(async () => {
  const request = shownRequest();
  const [key, subject] = [keyOf(request), subjectOf(request)];
  if (key !== shownKey) {
    const state = await stateFor(request);
    // A frame that was overtaken is still worth showing while the user scrubs. Another run or quantity is not.
    if (subject !== subjectOf(shownRequest())) return;
    shownKey = key;
    useFlood.setState(state, true);
    const map = useMap.getState()?.map;
    if (map) await nextPicture(map);
  }
  const { drawnIndex, shown } = useResults.getState();
  if (request && request.run.folder === shown && drawnIndex !== request.frameIndex)
    useResults.setState({ drawnIndex: request.frameIndex });
});

/** Gives the function that stops following. */
export function followResults(): () => void {
  const update = (): void => void updateFlood();
  const stops = [useResults, useEnsembles, useRanking, useView].map((store) => store.subscribe(update));
  update();
  return () => {
    stops.forEach((stop) => stop());
    shownKey = undefined;
    useFlood.setState({}, true);
    forgetRuns();
    forgetEnsembleMaps();
  };
}
