import type { TerrainView } from '../../../src-common/api/views.ts';
import { useView } from '../../state/view.ts';
import { useLayers } from '../layer-settings.ts';
import type { ReadyMap } from '../use-map.ts';
import { followEdits, useEditedGround } from './follow-edits.ts';
import { TerrainLayers, type TerrainLook } from './terrain-layers.ts';

const [TILT, MOST_TILT] = [58, 75];

const currentLook = (): TerrainLook => ({ ...useLayers.getState(), units: useView.getState().preferences.units });

/** Adds the ground to a map, and keeps it as the stores say. Gives the function that stops. */
export function drawTerrain(ready: ReadyMap, terrain: TerrainView): () => void {
  const { map } = ready;
  const layers = new TerrainLayers(ready, terrain, currentLook());
  map.once('remove', () => layers.close());
  function update(): void {
    const { threeD, exaggeration } = useLayers.getState();
    const wasThreeD = map.getTerrain() !== null;
    layers.show(currentLook());
    layers.raise(threeD ? exaggeration : undefined);
    if (threeD === wasThreeD) return;
    map.stop().setMaxPitch(threeD ? MOST_TILT : 0);
    if (threeD) map.easeTo({ pitch: TILT });
  }
  update();
  const stops = [
    useLayers.subscribe(update),
    useView.subscribe(update),
    followEdits(),
    useEditedGround.subscribe(({ edited }) => layers.showEdits(edited)),
  ];
  return () => stops.forEach((stop) => stop());
}
