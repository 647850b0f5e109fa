import { IconCloudRain } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { useField } from '../document.ts';
import { Notes } from '../fields/layout.tsx';
import { OptionToggle } from '../fields/option-toggle.tsx';
import type { Section } from '../registry-types.ts';
import { SeriesField } from '../series/series-field.tsx';
import { describeSeries } from '../series/series-values.ts';

function RainBody(): ReactElement {
  const rain = useField<object>('rain');
  return (
    <>
      <OptionToggle field="rain" label="Rain on the whole terrain" first={{ intensity: 0 }} />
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
