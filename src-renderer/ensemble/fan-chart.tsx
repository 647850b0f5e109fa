import { Box, Group, NativeSelect, SegmentedControl, Stack, Text } from '@mantine/core';
import { useMemo, useState, type ReactNode } from 'react';
import type { Fan } from '../../src-common/ensemble.ts';
import { atPercent, FAN_BANDS, FAN_WORDS } from '../../src-common/ensemble-words.ts';
import { toShown, UNITS } from '../../src-common/units.ts';
import { timeUnit } from '../results/time-plot.tsx';
import './charts.css';
import { useUnits } from '../shell/preferences.ts';
import { Plot, type PlotSeries } from '../ui/plot.tsx';

/** Bright enough for either theme. The bands overlap, so the inner ones are darker. */
const COLOUR = '#2b8fd6';
const [EDGE, FILL] = [`${COLOUR}80`, `${COLOUR}33`];
const GROUPS = { dams: 'Dams', gauges: 'Gauges' };
const EDGE_WORDS: Record<number, string> = { 0: 'Least', 100: 'Most' };

const placeOf = ({ list, name }: Fan): string => `${list}:${name}`;

function seriesOf({ times, curves }: Fan, x: (time: number) => number, y: (value: number) => number): PlotSeries[] {
  const percents = [0, 5, 25, 50, 75, 95, 100] as const;
  return percents.map((percent) => {
    const line = { x: times.map(x), y: atPercent(curves, percent).map(y) };
    if (percent === 50) return { ...line, label: 'Median', colour: COLOUR };
    const low = FAN_BANDS.find(([, high]) => high === percent)?.[0];
    const band = low === undefined ? undefined : { downTo: percents.indexOf(low), fill: FILL };
    return { ...line, label: EDGE_WORDS[percent] ?? `${percent}%`, colour: EDGE, thin: true, band };
  });
}

export function FanChart({ fans, duration }: { fans: Fan[]; duration: number }): ReactNode {
  const units = useUnits();
  const [place, setPlace] = useState<string>();
  const [quantity, setQuantity] = useState<string>();
  const first = fans.find((fan) => placeOf(fan) === place) ?? fans.find(({ list }) => list === 'dams') ?? fans[0];
  const here = fans.filter((fan) => placeOf(fan) === placeOf(first));
  const fan = here.find((each) => each.quantity === quantity) ?? first;
  const { label, measure } = FAN_WORDS[fan.quantity];
  const clock = timeUnit(duration);
  const series = useMemo(
    () =>
      seriesOf(
        fan,
        (time) => time / clock.size,
        (value) => Number(toShown(value, measure, units).toPrecision(fan.quantity === 'level' ? 6 : 4)),
      ),
    [fan, clock.size, measure, units],
  );
  const places = Object.entries(GROUPS).map(([list, group]) => ({
    group,
    items: [...new Map(fans.filter((each) => each.list === list).map((each) => [placeOf(each), each.name]))].map(
      ([value, label]) => ({ value, label }),
    ),
  }));
  return (
    <Group h="100%" align="stretch" wrap="nowrap" gap="sm">
      <Stack w={230} flex="none" gap={8}>
        <NativeSelect
          aria-label="Place of the fan"
          data={places.filter(({ items }) => items.length > 0)}
          value={placeOf(fan)}
          onChange={(event) => setPlace(event.currentTarget.value)}
        />
        <SegmentedControl
          aria-label="Quantity of the fan"
          data={here.map((each) => ({ value: each.quantity, label: FAN_WORDS[each.quantity].label }))}
          value={fan.quantity}
          onChange={setQuantity}
        />
        <Text size="xs" c="dimmed">
          From dark to pale, the bands hold half of the members, 90% of them, and all. Each time is taken alone, so no
          line is one member’s curve.
        </Text>
      </Stack>
      <Box flex={1} miw={0} className="fan">
        <Plot
          label={`Fan of ${label.toLowerCase()} at ${fan.name}`}
          xLabel={`Time (${clock.symbol})`}
          yLabel={`${label} (${UNITS[measure][units].symbol})`}
          series={series}
        />
      </Box>
    </Group>
  );
}
