import { Group, Stack } from '@mantine/core';
import { IconTrash, IconUsersGroup } from '@tabler/icons-react';
import { useEffect, type ReactElement } from 'react';
import { create } from 'zustand';
import { chooseFiles } from '../choose-files.ts';
import { setField, useField } from '../document.ts';
import { AddButton } from '../fields/add-button.tsx';
import { TextField } from '../fields/inputs.tsx';
import { Hint, IconButton, Notes } from '../fields/layout.tsx';
import { FileFieldChoice, SourceFields } from '../files/source-fields.tsx';
import type { Section } from '../registry-types.ts';
import { reveal } from '../selection.ts';

export const EXPOSURE_COLOUR = '#495057';

/** The map shows what is at risk only while this section is open, since a country's buildings are slow to read. */
export const useExposureSection = create(() => ({ isOpen: false }));

const PARTS = { buildings: 'Buildings', population: 'Population', roads: 'Roads', facilities: 'Facilities' };

function ExposureFile({ part, title }: { part: string; title: string }): ReactElement {
  const field = `exposure.${part}`;
  const isSet = useField(field) !== undefined;
  const isRaster = part === 'population';
  async function add(): Promise<void> {
    const [file] = await chooseFiles(isRaster ? 'raster' : 'shapes');
    if (!file) return;
    setField(field, { file });
    reveal(field, { focus: false });
  }
  if (!isSet)
    return (
      <Group>
        <AddButton onClick={add}>Add {part}…</AddButton>
      </Group>
    );
  return (
    <Stack gap={6} className="editor-card" role="group" aria-label={title} data-field={field}>
      <Group gap={6} wrap="nowrap">
        <span className="editor-subtitle">{title}</span>
        <IconButton label={`Remove the ${part}`} icon={IconTrash} onClick={() => setField(field, undefined)} />
      </Group>
      {isRaster ? (
        <TextField field={`${field}.file`} label="File" description="People in each cell, not a density." needed />
      ) : (
        <>
          <SourceFields field={field} />
          <FileFieldChoice shape={field} field={`${field}.nameField`} label="Names from" none="Automatic" />
        </>
      )}
      <Notes field={field} />
    </Stack>
  );
}

function ExposureBody(): ReactElement {
  useEffect(() => {
    useExposureSection.setState({ isOpen: true });
    return () => useExposureSection.setState({ isOpen: false });
  }, []);
  return (
    <Stack gap={8} data-field="exposure">
      <Hint>
        What is at risk, to be counted after a run. It has no effect on the water. Its shapes are on the map while this
        section is open.
      </Hint>
      {Object.entries(PARTS).map(([part, title]) => (
        <ExposureFile key={part} part={part} title={title} />
      ))}
    </Stack>
  );
}

export const exposure: Section = {
  title: 'People and property',
  icon: IconUsersGroup,
  keys: ['exposure'],
  Body: ExposureBody,
  summary: ({ exposure = {} }) => String(Object.keys(exposure).length || ''),
};
