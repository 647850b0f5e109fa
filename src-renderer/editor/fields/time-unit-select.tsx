import { NativeSelect } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Unit } from '../../../src-common/units.ts';
import { TIME_UNITS } from './time-units.ts';

export function TimeUnitSelect({ unit, onChange }: { unit: Unit; onChange(unit: Unit): void }): ReactElement {
  return (
    <NativeSelect
      size="xs"
      label="Time in"
      data={TIME_UNITS.map(({ symbol }) => symbol)}
      value={unit.symbol}
      onChange={(event) => onChange(TIME_UNITS[event.currentTarget.selectedIndex])}
    />
  );
}
