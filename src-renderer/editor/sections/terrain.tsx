import { Button, Group, Stack } from '@mantine/core';
import { IconArrowUp, IconMountain, IconPlus, IconTrash } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { formatMeasure } from '../../../src-common/units.ts';
import { useProject } from '../../state/project.ts';
import { useView } from '../../state/view.ts';
import { chooseFiles } from '../choose-files.ts';
import { changeList, swapWithNext, useField } from '../document.ts';
import { ChoiceField, TextField } from '../fields/inputs.tsx';
import { Fold, Hint, IconButton, Notes } from '../fields/layout.tsx';
import type { Section } from '../registry-types.ts';
import { removeEntry } from '../selection.ts';

const HEIGHT_UNITS = { '': 'As in the file', m: 'Metres', ft: 'Feet', 'us-ft': 'US survey feet' };
const SIDE_CAR = /\.(prj|tfw|tifw|tiffw|wld|xml|ovr)$/i;

async function addFiles(): Promise<void> {
  const added = (await chooseFiles('terrain')).filter((file) => !SIDE_CAR.test(file)).map((file) => ({ file }));
  if (added.length > 0) changeList('terrain', (files) => [...files, ...added]);
}

function TerrainFile({ index, isOnly }: { index: number; isOnly: boolean }): ReactElement {
  const entry = `terrain[${index}]`;
  const name = `terrain ${index + 1}`;
  return (
    <Group gap={6} align="start" wrap="nowrap" data-field={entry} role="group" aria-label={name}>
      <TextField field={`${entry}.file`} label="File" needed />
      <ChoiceField field={`${entry}.verticalUnit`} label="Heights in" choices={HEIGHT_UNITS} />
      {!isOnly && (
        <Stack gap={0} mt={12}>
          <IconButton
            label={`Move ${name} up`}
            icon={IconArrowUp}
            disabled={index === 0}
            onClick={() => swapWithNext('terrain', index - 1)}
          />
          <IconButton label={`Remove ${name}`} icon={IconTrash} onClick={() => removeEntry(entry)} />
        </Stack>
      )}
    </Group>
  );
}

function TerrainBody(): ReactElement {
  const files = useField<unknown[]>('terrain') ?? [];
  const view = useProject((state) => state.terrain);
  const units = useView((state) => state.preferences.units);
  const length = (value: number): string => formatMeasure(value, 'length', units);
  return (
    <Stack gap={8} data-field="terrain">
      {files.map((_, index) => (
        <TerrainFile key={index} index={index} isOnly={files.length === 1} />
      ))}
      {view && (
        <Hint>
          {view.crs}. Ground from {length(view.lowest)} to {length(view.highest)}.
          {files.length > 1 && ' Later files lie on top.'}
        </Hint>
      )}
      <Notes field="terrain" />
      <Group>
        <Button size="compact-xs" variant="default" leftSection={<IconPlus size={12} />} onClick={addFiles}>
          Add terrain file…
        </Button>
      </Group>
      <Fold title="Coordinate system" fields={['crs']}>
        <TextField
          field="crs"
          label="EPSG code, or “local”"
          description="Such as EPSG:32611. Nothing is reprojected."
          placeholder="As in the file"
        />
      </Fold>
    </Stack>
  );
}

export const terrain: Section = {
  title: 'Terrain',
  icon: IconMountain,
  keys: ['terrain', 'crs'],
  Body: TerrainBody,
  summary: ({ terrain }) => (terrain.length === 1 ? terrain[0].file.split(/[\\/]/).at(-1)! : `${terrain.length} files`),
};
