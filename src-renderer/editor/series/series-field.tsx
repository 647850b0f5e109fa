import { ActionIcon, Group, Modal, TextInput } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { IconChartLine } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import type { SeriesSource } from '../../../src-common/project/values.ts';
import { useView } from '../../state/view.ts';
import { useField, useFieldError } from '../document.ts';
import { NumberField } from '../fields/inputs.tsx';
import { SeriesEditor, type SeriesProps } from './series-editor.tsx';
import { describeSeries, MEASURES } from './series-values.ts';

/** A constant is typed in place. The button opens the table and the plot. */
export function SeriesField({ field, label, quantity, optional }: SeriesProps & { optional?: boolean }): ReactElement {
  const source = useField<SeriesSource>(field);
  const error = useFieldError(field);
  const units = useView((state) => state.preferences.units);
  const [opened, { open, close }] = useDisclosure();
  const action = `Edit ${label.toLowerCase()} over time`;
  return (
    <Group gap={6} align="start" wrap="nowrap">
      {typeof source === 'number' || source === undefined ? (
        <NumberField
          flex={1}
          field={field}
          label={label}
          measure={MEASURES[quantity]}
          optional={optional}
          placeholder={optional ? 'None' : undefined}
        />
      ) : (
        <TextInput
          size="xs"
          flex={1}
          readOnly
          pointer
          data-field={field}
          label={label}
          error={error}
          value={describeSeries(source, quantity, units)}
          onClick={open}
          onKeyUp={(event) => event.key === ' ' && open()}
        />
      )}
      <ActionIcon
        variant="default"
        size={30}
        className="editor-beside-input"
        aria-label={action}
        title={action}
        onClick={open}
      >
        <IconChartLine size={16} />
      </ActionIcon>
      <Modal
        opened={opened}
        onClose={close}
        title={`${label} over time`}
        size={980}
        centered
        closeButtonProps={{ 'aria-label': 'Close' }}
      >
        <SeriesEditor field={field} label={label} quantity={quantity} onClose={close} />
      </Modal>
    </Group>
  );
}
