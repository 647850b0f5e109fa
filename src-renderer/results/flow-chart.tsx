import { Group, NativeSelect, SegmentedControl, Stack } from '@mantine/core';
import { useMemo, useState, type ReactNode } from 'react';
import type { Hydrograph } from '../../src-common/api/hazard-messages.ts';
import type { RunView } from '../../src-common/api/views.ts';
import { formatMeasure, toShown, UNITS } from '../../src-common/units.ts';
import { formatTime } from '../run/run-words.ts';
import { useUnits } from '../shell/preferences.ts';
import { useResults } from '../state/results.ts';
import { Figures } from './figures.tsx';
import { peakOf, readingAt } from './gauge-readings.ts';
import { TimePlot, timeUnit } from './time-plot.tsx';

const GROUPS: Record<Hydrograph['list'], string> = { dams: 'Dams', structures: 'Structures', flowLines: 'Flow lines' };
const CHARTED = {
  discharge: { label: 'Discharge', measure: 'discharge' },
  level: { label: 'Level', measure: 'length' },
} as const;
type Charted = keyof typeof CHARTED;

const keyOf = ({ list, name }: Hydrograph): string => `${list} ${name}`;

/** The discharge of the greatest size, with its sign. Until the run ends, only its rows are known. */
function peakFlow({ time, discharge, totals }: Hydrograph): { time: number; value: number } | undefined {
  if (totals) return { time: totals.peakTime, value: totals.peak };
  const peak = peakOf(time, discharge.map(Math.abs));
  return peak && { time: peak.time, value: readingAt(time, discharge, peak.time) };
}

export function FlowChart({ run, flows }: { run: RunView; flows: Hydrograph[] }): ReactNode {
  const units = useUnits();
  const [chosen, setChosen] = useState<string>();
  const [charted, setCharted] = useState<Charted>('discharge');
  const now = useResults((state) => run.frameTimes[state.frameIndex] ?? 0);
  const flow = flows.find((each) => keyOf(each) === chosen) ?? flows[0];
  const { label, measure } = CHARTED[charted];
  const clock = timeUnit(run.duration);
  const series = useMemo(() => {
    const x = flow.time.map((time) => time / clock.size);
    return [{ label, x, y: flow[charted].map((value) => toShown(value, measure, units)) }];
  }, [flow, charted, label, measure, units, clock.size]);

  const { totals } = flow;
  const peak = peakFlow(flow);
  const reading = readingAt(flow.time, flow[charted], now);
  const soFar = run.status === 'finished' ? '' : ' so far';
  const when = (time: number): string => formatTime(time, run.duration);
  const amount = (value: number, of: 'discharge' | 'volume'): string =>
    formatMeasure(value, of, units, Math.abs(toShown(value, of, units)) < 100 ? 2 : 0);
  const groups = Object.entries(GROUPS).map(([list, group]) => ({
    group,
    items: flows.filter((each) => each.list === list).map((each) => ({ value: keyOf(each), label: each.name })),
  }));

  return (
    <Group h="100%" align="stretch" wrap="nowrap" gap="sm">
      <Stack w={230} flex="none" gap={8}>
        <NativeSelect
          aria-label="Flow on the chart"
          data={groups.filter(({ items }) => items.length > 0)}
          value={keyOf(flow)}
          onChange={(event) => setChosen(event.currentTarget.value)}
        />
        <SegmentedControl
          aria-label="Quantity on the chart"
          data={Object.entries(CHARTED).map(([value, { label }]) => ({ value, label }))}
          value={charted}
          onChange={(value) => setCharted(value as Charted)}
        />
        <Figures
          rows={[
            [
              `${label} now`,
              Number.isNaN(reading)
                ? '–'
                : charted === 'level'
                  ? formatMeasure(reading, 'length', units)
                  : amount(reading, 'discharge'),
            ],
            [`Peak${soFar}`, peak?.value ? `${amount(peak.value, 'discharge')} at ${when(peak.time)}` : 'No flow'],
            ['Arrival', totals?.arrival === undefined ? '–' : when(totals.arrival)],
            ['Net volume', totals ? amount(totals.volume, 'volume') : '–'],
          ]}
        />
      </Stack>
      <TimePlot
        label={`${label} at ${flow.name}`}
        yLabel={`${label} (${UNITS[measure][units].symbol})`}
        series={series}
        clock={clock}
        now={now}
      />
    </Group>
  );
}
