import { MantineThemeProvider } from '@mantine/core';
import { IconBadge3d, IconMap, IconMaximize, IconMinus, IconNavigation, IconPlus } from '@tabler/icons-react';
import type { CSSProperties, ReactElement } from 'react';
import { IconButton } from '../../shell/icon-button.tsx';
import { useProject } from '../../state/project.ts';
import { boundsOf, FIT_PADDING } from '../camera.ts';
import { useLayers } from '../layer-settings.ts';
import type { ReadyMap } from '../use-map.ts';
import { LayersMenu } from './layers-menu.tsx';
import { useCamera } from './use-camera.ts';

/** Above a button, its tooltip would hide the next. */
const TOOLTIPS_BESIDE = { components: { Tooltip: { defaultProps: { position: 'left' } } } };

export function MapButtons({ map, projection }: ReadyMap): ReactElement {
  const threeD = useLayers((state) => state.threeD);
  const bearing = useCamera(map, () => map.getBearing());
  const fit = (): void => {
    const { terrain } = useProject.getState();
    if (terrain) map.fitBounds(boundsOf(terrain.extent, projection), { padding: FIT_PADDING, bearing, duration: 400 });
  };
  return (
    <MantineThemeProvider theme={TOOLTIPS_BESIDE}>
      <div className="map-buttons" role="group" aria-label="Map view">
        <div className="map-card">
          <LayersMenu />
          <IconButton
            label={threeD ? 'Flat view' : '3D view'}
            icon={threeD ? IconMap : IconBadge3d}
            onClick={() => useLayers.setState({ threeD: !threeD })}
          />
        </div>
        <div className="map-card">
          <IconButton label="Zoom in" icon={IconPlus} onClick={() => map.zoomIn()} />
          <IconButton label="Zoom out" icon={IconMinus} onClick={() => map.zoomOut()} />
          <IconButton label="Fit the terrain" icon={IconMaximize} onClick={fit} />
          <div className="map-compass" style={{ '--turn': `${-bearing}deg` } as CSSProperties}>
            <IconButton label="North up" icon={IconNavigation} onClick={() => map.resetNorth({ duration: 400 })} />
          </div>
        </div>
      </div>
    </MantineThemeProvider>
  );
}
