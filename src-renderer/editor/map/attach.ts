import { useMap, type ReadyMap } from '../../map/use-map.ts';
import { showUplift } from '../motion/show-uplift.ts';
import { editOnMap } from './edit-on-map.ts';
import { addModelLayers, removeModelLayers } from './model-layers.ts';
import { showFiles } from './show-files.ts';
import { showModel } from './show-model.ts';
import { addArrowImage } from './symbol-layers.ts';

function attach(ready: ReadyMap): () => void {
  addArrowImage(ready.map);
  const stopUplift = showUplift(ready);
  const stopFiles = showFiles(ready);
  addModelLayers(ready.map);
  const [stopShowing, stopEditing] = [showModel(ready), editOnMap(ready)];
  return () => {
    const mapIsGone = !ready.map.style;
    stopShowing();
    stopUplift(mapIsGone);
    stopFiles(mapIsGone);
    stopEditing(mapIsGone);
    if (!mapIsGone) removeModelLayers(ready.map);
  };
}

/** Puts the editor on each map as it comes, and takes it off before the map goes. Gives the function that stops it. */
export function attachToMaps(): () => void {
  let detach: (() => void) | undefined;
  const follow = (ready: ReadyMap | undefined): void => {
    detach?.();
    detach = ready && attach(ready);
  };
  follow(useMap.getState());
  const stop = useMap.subscribe(follow);
  return () => {
    stop();
    follow(undefined);
  };
}
