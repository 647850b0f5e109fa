import 'maplibre-gl/dist/maplibre-gl.css';
import './map.css';
import { useComputedColorScheme } from '@mantine/core';
import { useEffect, useMemo, useRef, type ReactElement } from 'react';
import { useProject } from '../state/project.ts';
import { useView } from '../state/view.ts';
import { useLayers } from './layer-settings.ts';
import { useOpenMap } from './use-open-map.ts';

export function MapView(): ReactElement {
  const holder = useRef<HTMLDivElement>(null);
  const terrain = useProject((state) => state.terrain);
  const scheme = useComputedColorScheme('light', { getInitialValueInEffect: false });
  const units = useView((state) => state.preferences.units);
  const { relief, contours } = useLayers();
  const look = useMemo(() => ({ scheme, units, relief, contours }), [scheme, units, relief, contours]);
  const { opened } = useOpenMap(holder, terrain, look);
  useEffect(() => opened?.ground.show(look), [opened, look]);
  return (
    <div className="map-view">
      <div className="map-holder" ref={holder} />
    </div>
  );
}
