import { Button, Group, NativeSelect, SegmentedControl, Stack, Text } from '@mantine/core';
import { useMemo, useState, type ReactNode } from 'react';
import type { GaugeSeries, RunView } from '../../src-common/api/views.ts';
import { DEFAULT_NUMERICS } from '../../src-common/model.ts';
import { formatMeasure, formatRounded, toShown, UNITS } from '../../src-common/units.ts';
import { formatTime } from '../run/run-words.ts';
import { useUnits } from '../shell/preferences.ts';
import { useProject } from '../state/project.ts';
import { useResults } from '../state/results.ts';
import type { PlotSeries } from '../ui/plot.tsx';
import { Figures } from './figures.tsx';
import { arrivalOf, CHARTED, GAUGED, peakOf, readingAt, valuesOf, type Charted } from './gauge-readings.ts';
import { ObservedDialog, useObservedPoints } from './observed.tsx';
import { TimePlot, timeUnit } from './time-plot.tsx';

export function GaugeChart({ run, gauges }: { run: RunView; gauges: GaugeSeries[] }): ReactNode {
  const units = useUnits();
  const [chosen, setChosen] = useState<string>();
  // Over ground that rises, the depth falls as the wave leaves.
  const groundMoves = useProject((state) => Boolean(state.document?.motions?.length));
  const [wanted, setGauged] = useState<Charted>(groundMoves ? 'level' : 'depth');
  const [isEditing, setEditing] = useState(false);
  const now = useResults((state) => run.frameTimes[state.frameIndex] ?? 0);
  const gauge = gauges.find(({ name }) => name === chosen) ?? gauges[0];
  const choices = gauge.concentration ? CHARTED : GAUGED;
  const gauged = wanted in choices ? wanted : 'depth';
  const inProject = useProject((state) => state.document?.gauges?.find(({ name }) => name === gauge.name));
  const { duration, wetDepth = DEFAULT_NUMERICS.wetDepth } = run;
  const observed = useObservedPoints(
    inProject?.observed?.measures === gauged ? inProject.observed : undefined,
    duration,
  );
  const { label, measure } = CHARTED[gauged];
  const clock = timeUnit(duration);

  const values = useMemo(() => valuesOf(gauge, gauged, wetDepth), [gauge, gauged, wetDepth]);
  const series = useMemo(() => {
    const x = (time: number): number => time / clock.size;
    const y = (value: number): number => toShown(value, measure, units);
    const lines: PlotSeries[] = [{ label: 'Computed', x: gauge.time.map(x), y: values.map(y) }];
    const points = observed?.filter(([time]) => time >= 0 && time <= duration);
    if (!points) return lines;
    const record = { x: points.map(([time]) => x(time)), y: points.map(([, value]) => y(value)) };
    return [...lines, { label: 'Observed', points: 'only' as const, ...record }];
  }, [gauge, values, observed, measure, units, clock.size, duration]);

  const reading = readingAt(gauge.time, values, now);
  const peak = peakOf(gauge.time, values);
  const arrival = arrivalOf(gauge, wetDepth);
  const isRecorded = !Number.isNaN(readingAt(gauge.time, gauge.depth, now));
  const soFar = run.status === 'finished' ? '' : ' so far';
  const shown = (value: number): string =>
    (gauged === 'concentration' ? formatRounded : formatMeasure)(value, measure, units);
  const when = (time: number): string => formatTime(time, duration);

  return (
    <Group h="100%" align="stretch" wrap="nowrap" gap="sm">
      <Stack w={230} flex="none" gap={8}>
        <NativeSelect
          aria-label="Gauge on the chart"
          data={gauges.map(({ name }) => name)}
          value={gauge.name}
          onChange={(event) => setChosen(event.currentTarget.value)}
        />
        <SegmentedControl
          aria-label="Quantity on the chart"
          data={Object.entries(choices).map(([value, { label }]) => ({ value, label }))}
          value={gauged}
          onChange={(value) => setGauged(value as Charted)}
        />
        <Figures
          rows={[
            [`${label} now`, !isRecorded ? '–' : Number.isNaN(reading) ? 'Dry' : shown(reading)],
            [`Peak${soFar}`, peak && arrival !== undefined ? `${shown(peak.value)} at ${when(peak.time)}` : '–'],
            [
              'First wet',
              arrival === undefined
                ? `Not by ${when(gauge.time.at(-1) ?? 0)}`
                : arrival > 0
                  ? when(arrival)
                  : 'From the start',
            ],
          ]}
        />
        {inProject ? (
          <Button variant="default" size="compact-xs" fw={500} onClick={() => setEditing(true)}>
            {inProject.observed ? `Observed ${inProject.observed.measures}…` : 'Add an observed record…'}
          </Button>
        ) : (
          <Text size="xs" c="dimmed">
            The model no longer has this gauge.
          </Text>
        )}
      </Stack>
      <TimePlot
        label={`${label} at ${gauge.name}`}
        yLabel={`${label} (${UNITS[measure][units].symbol})`}
        series={series}
        clock={clock}
        now={now}
      />
      {isEditing && (
        <ObservedDialog
          name={gauge.name}
          observed={inProject?.observed}
          gauged={gauged === 'concentration' ? 'depth' : gauged}
          onClose={(measures) => {
            setEditing(false);
            if (measures) setGauged(measures);
          }}
        />
      )}
    </Group>
  );
}
