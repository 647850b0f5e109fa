import { Button, Group, Menu, Stack } from '@mantine/core';
import { IconArrowUp, IconChevronDown, IconMap2, IconTrash } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { sourceOf, titleOf, useBaseMaps, type BaseMapEntry } from '../../map/base/base-map-state.ts';
import { chooseFiles } from '../choose-files.ts';
import { changeList, swapWithNext, useField } from '../document.ts';
import { AddButton } from '../fields/add-button.tsx';
import { NumberField, TextField } from '../fields/inputs.tsx';
import { Hint, IconButton, Notes, Row } from '../fields/layout.tsx';
import type { Section } from '../registry-types.ts';
import { removeEntry, reveal } from '../selection.ts';
import { ONLINE_MAPS, OnlineFields } from './online-tiles.tsx';

/** Some of the relief shows through. */
const FIRST_OPACITY = 0.8;
const PERCENT = { symbol: '%', size: 0.01 };

function add(maps: BaseMapEntry[]): void {
  if (maps.length === 0) return;
  changeList('baseMaps', (others) => [...others, ...maps.map((map) => ({ ...map, opacity: FIRST_OPACITY }))]);
  reveal('baseMaps', { focus: false });
}

export async function addBaseMaps(dropped?: File[]): Promise<void> {
  add((await chooseFiles('base map', dropped)).map((file) => ({ file })));
}

function BaseMap({ index, map }: { index: number; map: BaseMapEntry }): ReactElement {
  const entry = `baseMaps[${index}]`;
  const title = titleOf(map);
  const { view, error } = useBaseMaps(({ opened }) => opened[sourceOf(map)]) ?? {};
  return (
    <Stack gap={6} className="editor-card" role="group" aria-label={title} data-field={entry}>
      <Group gap={2} wrap="nowrap">
        <span className="editor-title editor-subtitle">{title}</span>
        {index > 0 && (
          <IconButton
            label={`Move ${title} up`}
            icon={IconArrowUp}
            onClick={() => swapWithNext('baseMaps', index - 1)}
          />
        )}
        <IconButton label={`Remove ${title}`} icon={IconTrash} onClick={() => removeEntry(entry)} />
      </Group>
      {map.url === undefined ? (
        <TextField field={`${entry}.file`} label="File" needed />
      ) : (
        <OnlineFields entry={entry} url={map.url} />
      )}
      <Row>
        <NumberField field={`${entry}.opacity`} label="Opacity" unit={PERCENT} fallback={1} />
        <TextField field={`${entry}.attribution`} label="Attribution" placeholder={view?.attribution} />
      </Row>
      {view && map.file !== undefined && <Hint>{view.format}.</Hint>}
      {[...(view?.warnings ?? []), ...(error ? [error] : [])].map((note) => (
        <div key={note} className="editor-note editor-as-written" role="status">
          {note}
        </div>
      ))}
      <Notes field={entry} />
    </Stack>
  );
}

function BaseMapsBody(): ReactElement {
  const maps = useField<BaseMapEntry[]>('baseMaps') ?? [];
  return (
    <Stack gap={8} data-field="baseMaps">
      {maps.map((map, index) => (
        <BaseMap key={index} index={index} map={map} />
      ))}
      {maps.length === 0 && <Hint>MBTiles, PMTiles, a GeoTIFF, or a PNG or JPEG with its world file.</Hint>}
      {maps.length > 1 && <Hint>Later maps lie on top.</Hint>}
      <Group gap={6}>
        <AddButton onClick={() => addBaseMaps()}>Add base map…</AddButton>
        <Menu shadow="md" withInitialFocusPlaceholder={false}>
          <Menu.Target>
            <Button size="compact-xs" variant="default" rightSection={<IconChevronDown size={12} />}>
              Add online map
            </Button>
          </Menu.Target>
          <Menu.Dropdown>
            {ONLINE_MAPS.map((map) => (
              <Menu.Item key={map.name} fz="xs" onClick={() => add([map.attribution ? map : { url: map.url }])}>
                {map.name}
              </Menu.Item>
            ))}
          </Menu.Dropdown>
        </Menu>
      </Group>
    </Stack>
  );
}

export const baseMaps: Section = {
  title: 'Base maps',
  icon: IconMap2,
  keys: ['baseMaps'],
  Body: BaseMapsBody,
  summary: ({ baseMaps }) => String(baseMaps?.length || ''),
};
