import { IconWaveSine } from '@tabler/icons-react';
import { Checkbox } from '@mantine/core';
import type { ReactElement } from 'react';
import { DEFAULT_DISPERSION } from '../../../src-common/dispersion.ts';
import type { ProjectFile } from '../../../src-common/project/schema.ts';
import { setField, useField } from '../document.ts';
import { NumberField } from '../fields/inputs.tsx';
import { Hint, Notes, Row } from '../fields/layout.tsx';
import type { Section } from '../registry-types.ts';

type Settings = NonNullable<ProjectFile['dispersion']>;

function DispersionFields({ settings }: { settings: Settings }): ReactElement {
  // The group is written whole: emptying its last field would otherwise remove it, and so turn dispersion off.
  const without = (key: keyof Settings): void =>
    setField('dispersion', Object.fromEntries(Object.entries(settings).filter(([other]) => other !== key)));
  const bound = (key: keyof Settings): { field: string; onClear(): void } => ({
    field: `dispersion.${key}`,
    onClear: () => without(key),
  });
  const breaks = settings.breaking !== false;
  return (
    <>
      <Checkbox
        size="xs"
        label="High waves break into bores"
        checked={breaks}
        onChange={() => (breaks ? setField('dispersion.breaking', false) : without('breaking'))}
      />
      <Row>
        {breaks && (
          <NumberField {...bound('breaking')} label="At height over depth" fallback={DEFAULT_DISPERSION.breaking} />
        )}
        <NumberField {...bound('shoreDepth')} label="Off below a depth of" measure="length" placeholder="Automatic" />
        <NumberField {...bound('stillLevel')} label="Still level" measure="length" placeholder="As at the start" />
      </Row>
    </>
  );
}

function DispersionBody(): ReactElement {
  const settings = useField<Settings>('dispersion');
  return (
    <>
      <Checkbox
        size="xs"
        data-field="dispersion"
        label="Short waves travel more slowly"
        checked={settings !== undefined}
        onChange={(event) => setField('dispersion', event.currentTarget.checked ? {} : undefined)}
      />
      <Hint>For waves shorter than twenty depths, such as a landslide’s. It needs a uniform grid, and is slower.</Hint>
      {settings && <DispersionFields settings={settings} />}
      <Notes field="dispersion" />
    </>
  );
}

export const dispersion: Section = {
  title: 'Dispersion',
  icon: IconWaveSine,
  keys: ['dispersion'],
  Body: DispersionBody,
  summary: ({ dispersion }) => (!dispersion ? 'Off' : dispersion.breaking === false ? 'On, no breaking' : 'On'),
};
