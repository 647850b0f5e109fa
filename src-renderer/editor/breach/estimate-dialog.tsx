import { Button, Loader, Modal, NativeSelect, SimpleGrid, Stack, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { IconCalculator } from '@tabler/icons-react';
import { useMemo, useState, type ReactElement } from 'react';
import {
  breachInputFault,
  breachInputsOf,
  failureLevelOf,
  froehlichPeakOutflow,
  type BreachInputs,
} from '../../../src-common/breach-regressions.ts';
import { formatMeasure, type Measure } from '../../../src-common/units.ts';
import { useView } from '../../state/view.ts';
import { MeasureInput } from '../../ui/measure-input.tsx';
import { getField, setField } from '../document.ts';
import { stepsOf } from '../field-path.ts';
import { Hint } from '../fields/layout.tsx';
import type { EntryOf } from '../registry-types.ts';
import { MODE_NAMES } from './breach-fields.tsx';
import { useDamSite, type DamSite } from './dam-site.ts';
import { EstimateTable, type BreachSize } from './estimate-table.tsx';
import type { GrowingBreach } from './new-breach.ts';

type Dam = EntryOf<'dams'>;

const TYPE_NAMES: Record<BreachInputs['damType'], string> = {
  homogeneous: 'Homogeneous or zoned fill',
  corewall: 'With a core wall',
  'concrete-faced': 'Concrete-faced',
};
const ERODIBILITY_NAMES: Record<BreachInputs['erodibility'], string> = { high: 'High', medium: 'Medium', low: 'Low' };

interface ChoiceProps<Value extends string> {
  label: string;
  names: Record<Value, string>;
  value: Value;
  onChange(value: Value): void;
}

const Choice = <Value extends string>({ names, onChange, ...rest }: ChoiceProps<Value>): ReactElement => (
  <NativeSelect
    size="xs"
    data={Object.entries<string>(names).map(([value, label]) => ({ value, label }))}
    onChange={({ currentTarget }) => onChange(currentTarget.value as Value)}
    {...rest}
  />
);

const refuse = (value: number): string | undefined =>
  value < 0 ? 'Must be 0 or more.' : value > 1000 ? 'This is too large.' : undefined;

interface EstimatesProps {
  dam: Dam;
  site: DamSite;
  onUse(dam: Dam): void;
}

/** Nothing reaches the project until a method is used. */
function Estimates({ dam, site, onUse }: EstimatesProps): ReactElement {
  const units = useView((state) => state.preferences.units);
  const [embankment, setEmbankment] = useState(dam.embankment);
  const [breach, setBreach] = useState<Partial<GrowingBreach>>(typeof dam.breach === 'object' ? dam.breach : {});
  const inputs = breachInputsOf({ dam: { ...dam, embankment, breach }, ...site });
  const { mode, damType: type, erodibility, crestWidth } = inputs;
  const [upstream, downstream] = inputs.faceSlopes;
  const bottomLevel = breach.bottomLevel ?? site.toe;
  const fault = breachInputFault(inputs);
  const show = (value: number, measure: Measure): string => formatMeasure(value, measure, units, value < 1000 ? 2 : 0);
  const change = (part: Dam['embankment']): void => setEmbankment({ ...embankment, ...part });

  function use(size: BreachSize): void {
    const { pipeLevel, ...rest } = breach;
    onUse({
      ...dam,
      embankment: { type, erodibility, crestWidth, faceSlopes: [upstream, downstream] },
      breach: {
        ...rest,
        ...(mode === 'piping' && pipeLevel !== undefined && { pipeLevel }),
        mode,
        bottomLevel,
        ...size,
      },
    });
  }

  return (
    <Stack gap="sm">
      <SimpleGrid cols={4} spacing="xs" verticalSpacing={6}>
        <Choice
          label="Failure mode"
          names={MODE_NAMES}
          value={mode}
          onChange={(mode) => setBreach({ ...breach, mode })}
        />
        <Choice label="Dam type" names={TYPE_NAMES} value={type} onChange={(type) => change({ type })} />
        <Choice
          label="Erodibility"
          names={ERODIBILITY_NAMES}
          value={erodibility}
          onChange={(erodibility) => change({ erodibility })}
        />
        <MeasureInput
          label="Breach floor"
          measure="length"
          value={bottomLevel}
          refuse={(level) => (level < site.toe ? `The ground is at ${show(site.toe, 'length')}.` : undefined)}
          onChange={(bottomLevel) => setBreach({ ...breach, bottomLevel })}
        />
        <MeasureInput
          label="Crest width"
          measure="length"
          value={crestWidth}
          refuse={refuse}
          onChange={(crestWidth) => change({ crestWidth })}
        />
        <MeasureInput
          label="Upstream face (H:V)"
          value={upstream}
          refuse={refuse}
          onChange={(slope) => change({ faceSlopes: [slope, downstream] })}
        />
        <MeasureInput
          label="Downstream face (H:V)"
          value={downstream}
          refuse={refuse}
          onChange={(slope) => change({ faceSlopes: [upstream, slope] })}
        />
      </SimpleGrid>
      {fault ? (
        <div className="editor-note" role="alert">
          {fault}
        </div>
      ) : (
        <>
          <Text size="xs" role="status">
            The dam is <b>{show(inputs.damHeight, 'length')}</b> high. It fails with the water at{' '}
            {show(failureLevelOf(dam), 'length')}, <b>{show(inputs.waterHeight, 'length')}</b> above the floor, and{' '}
            <b>{show(inputs.volume, 'volume')}</b> stored, by {site.source}. Froehlich’s peak outflow, as a check on the
            run, is <b>{show(froehlichPeakOutflow(inputs), 'discharge')}</b>.
          </Text>
          <EstimateTable inputs={inputs} damLength={site.length} onUse={use} />
          <Hint>These are for embankments, not concrete dams, and they scatter widely. Run more than one.</Hint>
        </>
      )}
    </Stack>
  );
}

function DialogBody({ entry, onClose }: { entry: string; onClose(): void }): ReactElement {
  const dam = useMemo(() => getField<Dam>(entry)!, [entry]);
  const { site, error } = useDamSite(stepsOf(entry)[1] as number, dam);
  const use = ({ embankment, breach }: Dam): void => {
    setField(entry, { ...getField<Dam>(entry), embankment, breach });
    onClose();
  };
  if (site) return <Estimates dam={dam} site={site} onUse={use} />;
  return error ? (
    <div className="editor-note" role="alert">
      {error}
    </div>
  ) : (
    <Loader size="sm" aria-label="Measuring the dam" role="status" />
  );
}

/** The button, and the dialog that shows the five regressions for the dam in the field `entry`. */
export function EstimateBreach({ entry }: { entry: string }): ReactElement {
  const [opened, { open, close }] = useDisclosure();
  return (
    <div data-field={`${entry}.embankment`}>
      <Button size="xs" variant="default" fullWidth leftSection={<IconCalculator size={16} />} onClick={open}>
        Estimate breach…
      </Button>
      <Modal
        opened={opened}
        onClose={close}
        title="Estimate breach"
        size={900}
        centered
        closeButtonProps={{ 'aria-label': 'Close' }}
      >
        <DialogBody entry={entry} onClose={close} />
      </Modal>
    </div>
  );
}
