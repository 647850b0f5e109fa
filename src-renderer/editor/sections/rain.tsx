import { Checkbox } from '@mantine/core';
import { IconCloudRain } from '@tabler/icons-react';
import { useRef, type ReactElement } from 'react';
import { setField, useField } from '../document.ts';
import { Notes } from '../fields/layout.tsx';
import type { Section } from '../registry-types.ts';
import { SeriesField } from '../series/series-field.tsx';
import { describeSeries } from '../series/series-values.ts';

function RainBody(): ReactElement {
  const rain = useField<object>('rain');
  const last = useRef<object>({ intensity: 0 });
  const toggle = (): void => {
    if (rain) last.current = rain;
    setField('rain', rain ? undefined : last.current);
  };
  return (
    <>
      <Checkbox
        size="xs"
        label="Rain on the whole terrain"
        data-field="rain"
        checked={Boolean(rain)}
        onChange={toggle}
      />
      {rain && <SeriesField field="rain.intensity" label="Intensity" quantity="rain" />}
      <Notes field="rain" />
    </>
  );
}

export const rain: Section = {
  title: 'Rain',
  icon: IconCloudRain,
  keys: ['rain'],
  Body: RainBody,
  summary: ({ rain }, units) => describeSeries(rain?.intensity, 'rain', units),
};
