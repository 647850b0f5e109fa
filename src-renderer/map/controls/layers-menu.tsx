import { ActionIcon, Checkbox, Popover, Slider, Text, Tooltip } from '@mantine/core';
import { IconStack2 } from '@tabler/icons-react';
import { Fragment, type ReactElement } from 'react';
import { formatMeasure } from '../../../src-common/units.ts';
import { useProject } from '../../state/project.ts';
import { useView } from '../../state/view.ts';
import { APPEARANCE } from '../appearance.ts';
import { BaseMapRows } from '../base/base-map-rows.tsx';
import { changeLayer, LAYER_NAMES, useLayers, type LayerName } from '../layer-settings.ts';

function LayerList(): ReactElement {
  const layers = useLayers();
  const terrain = useProject((state) => state.terrain);
  const units = useView((state) => state.preferences.units);
  const tints = APPEARANCE[layers.scheme].tints.map((tint) => `rgb(${tint.join()})`);
  return (
    <div className="map-layers">
      <Text size="xs" fw={600}>
        Layer
      </Text>
      <Text size="xs" fw={600}>
        Opacity
      </Text>
      {(Object.entries(LAYER_NAMES) as [LayerName, string][]).map(([name, label]) => (
        <Fragment key={name}>
          <Checkbox
            label={label}
            checked={layers[name].visible}
            onChange={({ currentTarget }) => changeLayer(name, { visible: currentTarget.checked })}
          />
          <Slider
            size="sm"
            thumbLabel={`${label} opacity`}
            label={(percent) => `${percent}%`}
            min={10}
            step={5}
            disabled={!layers[name].visible}
            value={Math.round(100 * layers[name].opacity)}
            onChange={(percent) => changeLayer(name, { opacity: percent / 100 })}
          />
        </Fragment>
      ))}
      <BaseMapRows />
      <Text size="xs">3D heights × {layers.exaggeration}</Text>
      <Slider
        size="sm"
        thumbLabel="Exaggeration of heights in 3D"
        label={null}
        min={1}
        max={10}
        step={0.5}
        disabled={!layers.threeD}
        value={layers.exaggeration}
        onChange={(exaggeration) => useLayers.setState({ exaggeration })}
      />
      {terrain && (
        <div className="map-ground-key">
          <span className="map-dimmed">Ground</span>
          {formatMeasure(terrain.lowest, 'length', units, 1)}
          <i style={{ background: `linear-gradient(to right, ${tints.join()})` }} />
          {formatMeasure(terrain.highest, 'length', units, 1)}
        </div>
      )}
    </div>
  );
}

export function LayersMenu(): ReactElement {
  return (
    <Popover position="left-start" shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <ActionIcon aria-label="Layers" variant="subtle" color="gray">
          <Tooltip label="Layers">
            <IconStack2 size={17} stroke={1.7} aria-hidden />
          </Tooltip>
        </ActionIcon>
      </Popover.Target>
      <Popover.Dropdown>
        <LayerList />
      </Popover.Dropdown>
    </Popover>
  );
}
