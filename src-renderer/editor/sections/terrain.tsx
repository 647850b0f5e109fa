import { Button, Group, Stack } from '@mantine/core';
import { IconArrowUp, IconMountain, IconPlus, IconTrash } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import type { TerrainLayerView } from '../../../src-common/api/views.ts';
import { cellWords } from '../../../src-common/degree-words.ts';
import { fileNameOf } from '../../../src-common/file-name.ts';
import type { VerticalUnit } from '../../../src-common/project/schema.ts';
import { formatMeasure } from '../../../src-common/units.ts';
import { useProject } from '../../state/project.ts';
import { useView } from '../../state/view.ts';
import { chooseFiles } from '../choose-files.ts';
import { changeList, swapWithNext, useField } from '../document.ts';
import { ChoiceField, TextField } from '../fields/inputs.tsx';
import { Fold, Hint, IconButton, Notes } from '../fields/layout.tsx';
import type { Section } from '../registry-types.ts';
import { removeEntry } from '../selection.ts';

const HEIGHT_UNITS = { '': 'Automatic', m: 'Metres', ft: 'Feet', 'us-ft': 'US survey feet' };

async function addFiles(): Promise<void> {
  const added = (await chooseFiles('terrain')).map((file) => ({ file }));
  if (added.length > 0) changeList('terrain', (files) => [...files, ...added]);
}

/** How a file was read, and above all whether its unit of height is only a guess. */
function Reading({ layer }: { layer: TerrainLayerView }): ReactElement {
  const units = useView((state) => state.preferences.units);
  const radius = useProject(({ terrain }) => terrain?.radius);
  const length = (value: number): string => formatMeasure(value, 'length', units);
  const { crs, isWarped, cellSize, heightUnit, heightUnitSource, heightUnitReason, lowest, highest } = layer;
  const unit = HEIGHT_UNITS[heightUnit as VerticalUnit] ?? `Steps of ${heightUnit}`;
  return (
    <>
      <Hint>
        {crs === 'local' ? 'No coordinate system' : crs}
        {isWarped && ', reprojected'}. Cells of {cellWords({ radius }, cellSize, length)}. Ground from {length(lowest)}{' '}
        to {length(highest)}.
      </Hint>
      {heightUnitSource === 'guess' && (
        <div className="editor-note">
          <b>{unit} are a guess.</b> {heightUnitReason}
        </div>
      )}
      {(heightUnitSource === 'file' || heightUnitSource === 'default') && (
        <Hint>
          {unit}. {heightUnitReason}
        </Hint>
      )}
    </>
  );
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
  return (
    <Stack gap={8} data-field="terrain">
      {files.map((_, index) => (
        <Stack key={index} gap={4}>
          <TerrainFile index={index} isOnly={files.length === 1} />
          {view?.layers.length === files.length && <Reading layer={view.layers[index]} />}
        </Stack>
      ))}
      {view && (files.length > 1 || view.layers[0].crs !== view.crs) && (
        <Hint>
          The model is in {view.crs}.{files.length > 1 && ' Later files lie on top.'}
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
          description="Such as EPSG:32611, or EPSG:4326 for the sphere. Files are reprojected to it; shapes that you drew are not."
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
  summary: ({ terrain }) => (terrain.length === 1 ? fileNameOf(terrain[0].file) : `${terrain.length} files`),
};
