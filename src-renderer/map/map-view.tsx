import 'maplibre-gl/dist/maplibre-gl.css';
import './map.css';
import { Button, useComputedColorScheme } from '@mantine/core';
import { useEffect, useLayoutEffect, useRef, type ReactElement } from 'react';
import { UpliftLegend } from '../editor/motion/uplift-legend.tsx';
import { useProject } from '../state/project.ts';
import { Attribution } from './base/attribution.tsx';
import { Legend } from './controls/legend.tsx';
import { MapButtons } from './controls/map-buttons.tsx';
import { Readout } from './controls/readout.tsx';
import { ScaleBar } from './controls/scale-bar.tsx';
import { followResults } from './flood/follow-results.ts';
import { useLayers } from './layer-settings.ts';
import { useMap } from './use-map.ts';
import { useOpenMap, type MapFailure } from './use-open-map.ts';

const FAILURES: Record<MapFailure, string> = {
  missing:
    'The map needs WebGL 2, which is not available here. Turn on hardware acceleration, or update the graphics driver.',
  lost: 'The graphics card has dropped the map. Your project and its runs are not affected.',
};

/** The terrain and the flood, with their controls. It fills its parent. */
export function MapView(): ReactElement {
  const holder = useRef<HTMLDivElement>(null);
  const terrain = useProject((state) => state.terrain);
  const scheme = useComputedColorScheme('light', { getInitialValueInEffect: false });
  useLayoutEffect(() => useLayers.setState({ scheme }), [scheme]);
  useEffect(() => followResults(), []);
  const { failure, retry } = useOpenMap(holder, terrain);
  const ready = useMap();
  return (
    <div className="map-view">
      <div className="map-holder" ref={holder} />
      {ready && (
        <>
          <MapButtons {...ready} />
          <div className="map-foot">
            <div className="map-foot-left">
              <Readout {...ready} />
              <ScaleBar {...ready} />
              <Attribution />
            </div>
            <div className="map-foot-right">
              <UpliftLegend />
              <Legend />
            </div>
          </div>
        </>
      )}
      {failure && (
        <div className="map-failure" role="alert">
          <p>{FAILURES[failure]}</p>
          <Button onClick={retry}>Draw the map again</Button>
        </div>
      )}
    </div>
  );
}
