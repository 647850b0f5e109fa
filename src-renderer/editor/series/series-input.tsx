import { ActionIcon, Group, TextInput } from '@mantine/core';
import { IconChartLine } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { SeriesSource } from '../../../src-common/project/values.ts';
import type { Measure } from '../../../src-common/units.ts';
import { useUnits } from '../../shell/preferences.ts';
import { describeSeries, MEASURES, type Quantity } from './series-values.ts';

interface Props {
  field: string;
  label: string;
  quantity: Quantity;
  source: SeriesSource | undefined;
  error: ReactNode;
  /** The field in which a constant is typed. */
  constant: ReactNode;
  onOpen(): void;
}

export function constantProps(
  quantity: Quantity,
  optional = false,
): { flex: 1; measure: Measure; placeholder?: string } {
  return { flex: 1, measure: MEASURES[quantity], placeholder: optional ? 'None' : undefined };
}

/** A constant is typed in place. The button opens the table and the plot. */
export function SeriesInput({ field, label, quantity, source, error, constant, onOpen }: Props): ReactNode {
  const units = useUnits();
  const action = `Edit ${label.toLowerCase()} over time`;
  return (
    <Group gap={6} align="start" wrap="nowrap">
      {typeof source === 'number' || source === undefined ? (
        constant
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
          onClick={onOpen}
          onKeyUp={(event) => event.key === ' ' && onOpen()}
        />
      )}
      <ActionIcon
        variant="default"
        size={30}
        className="editor-beside-input"
        aria-label={action}
        title={action}
        onClick={onOpen}
      >
        <IconChartLine size={16} aria-hidden />
      </ActionIcon>
    </Group>
  );
}
