import { Group, Stack } from '@mantine/core';
import { IconGrain, IconTrash } from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';
import { chooseFiles } from '../choose-files.ts';
import { setField, useField } from '../document.ts';
import { roughnessZone, USUAL_MANNING } from '../features/zones.tsx';
import { AddButton } from '../fields/add-button.tsx';
import { ClassTable } from '../fields/class-table.tsx';
import { NumberField, TextField } from '../fields/inputs.tsx';
import { Hint, IconButton, Notes } from '../fields/layout.tsx';
import type { Section } from '../registry-types.ts';
import { reveal } from '../selection.ts';
import { FeatureList } from './feature-section.tsx';

function RasterField({ field, noun, children }: { field: string; noun: string; children?: ReactNode }): ReactElement {
  const isSet = useField(field) !== undefined;
  async function add(): Promise<void> {
    const [file] = await chooseFiles('raster');
    if (!file) return;
    // No table is assumed: the same code means different ground in each.
    setField(field, { file });
    reveal(field, { focus: false });
  }
  if (!isSet)
    return (
      <Group>
        <AddButton onClick={add}>Add {noun}…</AddButton>
      </Group>
    );
  return (
    <Stack gap={6} className="editor-card" data-field={field}>
      <Group gap={4} align="start" wrap="nowrap">
        <div style={{ flex: 1 }}>
          <TextField field={`${field}.file`} label={noun[0].toUpperCase() + noun.slice(1)} needed />
        </div>
        <IconButton mt={25} label={`Remove the ${noun}`} icon={IconTrash} onClick={() => setField(field, undefined)} />
      </Group>
      {children}
      <Notes field={field} />
    </Stack>
  );
}

export const roughness: Section = {
  title: 'Roughness',
  icon: IconGrain,
  keys: ['roughness'],
  Body: () => (
    <>
      <NumberField field="roughness.manning" label="Manning’s n" fallback={USUAL_MANNING} />
      <Hint>
        About 0.013 for concrete, 0.035 for a river or pasture, and 0.1 for dense woods. Each layer below overrides
        those above it.
      </Hint>
      <RasterField field="roughness.landCover" noun="land cover">
        <ClassTable field="roughness.landCover" />
      </RasterField>
      <RasterField field="roughness.raster" noun="raster of n" />
      <FeatureList kind={roughnessZone} />
    </>
  ),
  summary: ({ roughness: { manning = USUAL_MANNING, landCover, raster, zones } = {} }) =>
    landCover || raster || zones?.length ? 'Varies' : `n = ${manning}`,
};
