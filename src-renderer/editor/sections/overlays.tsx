import { Group, Stack } from '@mantine/core';
import { IconRoute, IconTrash } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { edit } from '../../state/project.ts';
import { useField } from '../document.ts';
import { AddButton } from '../fields/add-button.tsx';
import { Hint, IconButton, Notes } from '../fields/layout.tsx';
import { FileFieldChoice, SourceFields } from '../files/source-fields.tsx';
import { startImport } from '../import/import-state.ts';
import type { EntryOf, Section } from '../registry-types.ts';
import { removeEntry } from '../selection.ts';

export const OVERLAY_COLOUR = '#9c36b5';

function Overlay({ index, overlay }: { index: number; overlay: EntryOf<'overlays'> }): ReactElement {
  const entry = `overlays[${index}]`;
  const name = overlay.name ?? `Overlay ${index + 1}`;
  return (
    <Stack gap={6} className="editor-card" role="group" aria-label={name}>
      <Group gap={6} wrap="nowrap">
        <input
          type="color"
          className="editor-colour"
          aria-label="Colour"
          value={overlay.color ?? OVERLAY_COLOUR}
          onChange={({ currentTarget: { value } }) =>
            edit((draft) => void (draft.overlays![index].color = value), `${entry}.color`)
          }
        />
        <span className="editor-title editor-subtitle">{name}</span>
        <IconButton label={`Remove ${name}`} icon={IconTrash} onClick={() => removeEntry(entry)} />
      </Group>
      <SourceFields field={entry} />
      <FileFieldChoice shape={entry} field={`${entry}.labelField`} label="Labels" none="None" />
      <Notes field={entry} />
    </Stack>
  );
}

function OverlaysBody(): ReactElement {
  const all = useField<EntryOf<'overlays'>[]>('overlays') ?? [];
  return (
    <Stack gap={8} data-field="overlays">
      {all.map((overlay, index) => (
        <Overlay key={index} index={index} overlay={overlay} />
      ))}
      {all.length === 0 && (
        <Hint>Roads, places and boundaries, drawn over the flood. They have no effect on a run.</Hint>
      )}
      <Group>
        <AddButton onClick={() => startImport({ use: 'overlay' })}>Add overlay…</AddButton>
      </Group>
    </Stack>
  );
}

export const overlays: Section = {
  title: 'Overlays',
  icon: IconRoute,
  keys: ['overlays'],
  Body: OverlaysBody,
  summary: ({ overlays }) => String(overlays?.length || ''),
};
