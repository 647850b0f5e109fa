import type { ReactElement } from 'react';
import { useView } from '../../state/view.ts';
import { metresPerPixel } from '../camera.ts';
import type { ReadyMap } from '../use-map.ts';
import { scaleLength, scaleWords } from './scale-length.ts';
import { useCamera } from './use-camera.ts';

export function ScaleBar({ map, projection }: ReadyMap): ReactElement {
  const units = useView((state) => state.preferences.units);
  const zoom = useCamera(map, () => map.getZoom());
  const tilted = useCamera(map, () => Math.sign(map.getPitch())) > 0;
  const { pixels, label } = scaleLength(metresPerPixel(zoom), units);
  const words = scaleWords(label, tilted, projection);
  return (
    <div className="map-card map-scale" role="img" aria-label={`Scale: ${words}`}>
      <span className="map-scale-bar" style={{ width: pixels }} />
      {words}
    </div>
  );
}
