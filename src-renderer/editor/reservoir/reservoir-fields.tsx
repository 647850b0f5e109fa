import { Button, Group, Stack, Text } from '@mantine/core';
import { IconTrash } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { formatMeasure, toShown, type Measure, type UnitSystem } from '../../../src-common/units.ts';
import { attempt } from '../../state/notify.ts';
import { useView } from '../../state/view.ts';
import { getField, setField, useField, useFieldError } from '../document.ts';
import { stepsOf } from '../field-path.ts';
import { PointField } from '../fields/coordinates.tsx';
import { NumberField } from '../fields/inputs.tsx';
import { Fold, Hint, IconButton } from '../fields/layout.tsx';
import type { EntryOf } from '../registry-types.ts';
import { reveal } from '../selection.ts';
import { SeriesField } from '../series/series-field.tsx';
import { ConcentrationField } from '../tracer/concentration-field.tsx';
import { useFills } from './fills.ts';
import { guessUpstream, levelUnderPass, placeReservoir } from './place-reservoir.ts';
import { PoolFields } from './pool-fields.tsx';

type Dam = EntryOf<'dams'>;

/** To at least three figures, so that a flume's reservoir does not read as nothing. */
function formatSize(value: number, measure: Measure, units: UnitSystem): string {
  const decimals = 2 - Math.floor(Math.log10(toShown(value, measure, units)));
  return formatMeasure(value, measure, units, Math.min(12, Math.max(0, decimals)));
}

export function ReservoirFields({ entry }: { entry: string }): ReactElement {
  const field = `${entry}.reservoir`;
  const index = stepsOf(entry)[1] as number;
  const reservoir = useField<Dam['reservoir']>(field);
  const { view, error } = useFills((state) => state.fills[index]) ?? {};
  const units = useView((state) => state.preferences.units);
  const levelError = useFieldError(`${field}.level`);
  const pointError = useFieldError(`${field}.at`);
  const height = (value: number): string => formatMeasure(value, 'length', units, 4);

  const add = async (): Promise<void> => {
    const placed = await placeReservoir(index, await guessUpstream(getField<Dam>(entry)!));
    if (placed) reveal(`${field}.at`, { focus: true });
  };
  if (!reservoir) {
    return (
      <Button size="xs" variant="default" onClick={() => attempt('The reservoir could not be filled', add)}>
        Add a reservoir
      </Button>
    );
  }

  return (
    <Stack gap={6} data-field={field}>
      <Group gap={6} align="start" wrap="nowrap">
        <NumberField
          flex={1}
          field={`${field}.level`}
          label="Reservoir level"
          measure="length"
          error={levelError?.includes('spills') && view?.spill ? true : levelError}
        />
        <IconButton
          label="Remove the reservoir"
          icon={IconTrash}
          size={30}
          className="editor-beside-input"
          onClick={() => setField(field, undefined)}
        />
      </Group>
      <div role="status">
        {view?.spill ? (
          <Stack gap={6} className="editor-note">
            The water spills round the dam at the marked place, where the ground is at {height(view.spill.level)}. Lower
            the level, or carry the dam across that place.
            <Button
              size="compact-xs"
              variant="default"
              onClick={() => setField(`${field}.level`, levelUnderPass(view))}
            >
              Lower the level to {height(levelUnderPass(view))}
            </Button>
          </Stack>
        ) : view ? (
          <Text size="xs">
            {reservoir.storage ? 'The terrain holds' : 'Holds'} <b>{formatSize(view.volume, 'volume', units)}</b> over{' '}
            <b>{formatSize(view.area, 'area', units)}</b>
          </Text>
        ) : error ? (
          <div className="editor-note">{pointError ?? error}</div>
        ) : (
          <Hint>Filling…</Hint>
        )}
      </div>
      <ConcentrationField field={`${field}.concentration`} label="Reservoir’s concentration" />
      <PoolFields index={index} />
      <Fold title="Inflow and declared volume" fields={[`${field}.inflow`, `${field}.declaredVolume`]}>
        <SeriesField field={`${field}.inflow`} label="Reservoir inflow" quantity="discharge" optional />
        <NumberField
          field={`${field}.declaredVolume`}
          label="Declared volume"
          description="The owner’s figure at this level, as a check on the terrain."
          measure="volume"
          optional
        />
      </Fold>
      <Fold title="Point in the reservoir" fields={[`${field}.at`]}>
        <PointField field={`${field}.at`} />
      </Fold>
    </Stack>
  );
}
