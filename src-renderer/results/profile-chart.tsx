import { Box, Button, Center, Group, Stack, Text } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import { formatMeasure, toShown, UNITS } from '../../src-common/units.ts';
import { cutAlong } from '../channel/on-the-map.ts';
import { useUnits } from '../shell/preferences.ts';
import { useResults } from '../state/results.ts';
import { useView } from '../state/view.ts';
import { Plot, PLOT_COLOURS, type PlotSeries } from '../ui/plot.tsx';
import { exportProfile } from './exports.ts';
import { Figures } from './figures.tsx';
import { useProfile } from './use-profile.ts';

const GROUND = { colour: '#96826b', fill: '#96826b55' };

export function ProfileChart(): ReactNode {
  const units = useUnits();
  const isDrawing = useView((state) => state.tool === 'profile');
  const profile = useProfile();
  const { distance, ground, water, greatest } = profile;
  const series = useMemo((): PlotSeries[] => {
    const shown = (values: ArrayLike<number>): number[] =>
      Array.from(values, (value) => toShown(value, 'length', units));
    const x = shown(distance);
    return [
      { label: 'Ground', x, y: shown(ground), ...GROUND },
      { label: 'Water now', x, y: shown(water), colour: PLOT_COLOURS[0] },
      { label: 'Greatest level', x, y: shown(greatest), colour: PLOT_COLOURS[1], dashed: true },
    ];
  }, [distance, ground, water, greatest, units]);
  const draw = (): void => useView.setState({ tool: 'profile' });

  if (distance.length === 0) {
    return (
      <Center h="100%">
        <Stack align="center" gap="xs">
          <Text size="sm" c="dimmed">
            {isDrawing
              ? 'Click along the line on the map, and double-click to end it.'
              : 'See the ground and the water along any line.'}
          </Text>
          <Button variant="default" disabled={isDrawing} onClick={draw}>
            Draw a line
          </Button>
        </Stack>
      </Center>
    );
  }
  const deepest = (levels: Float64Array): string => {
    const depth = levels.reduce((most, level, at) => (level - ground[at] > most ? level - ground[at] : most), 0);
    return depth > 0 ? formatMeasure(depth, 'length', units) : '–';
  };
  const { symbol } = UNITS.length[units];
  return (
    <Group h="100%" align="stretch" wrap="nowrap" gap="sm">
      <Stack w={230} flex="none" gap={8}>
        <Figures
          rows={[
            ['Length', formatMeasure(distance.at(-1)!, 'length', units, 1)],
            ['Deepest now', deepest(water)],
            ['Deepest at any time', deepest(greatest)],
          ]}
        />
        <Group gap={6} grow>
          <Button variant="default" px={6} onClick={draw}>
            Draw again
          </Button>
          <Button variant="default" px={6} onClick={() => useResults.setState({ profileLine: undefined })}>
            Remove line
          </Button>
        </Group>
        <Group gap={6} grow>
          <Button variant="default" px={6} onClick={() => void exportProfile(profile)}>
            Profile CSV
          </Button>
          <Button variant="default" px={6} onClick={() => cutAlong(useResults.getState().profileLine!)}>
            As a 1D reach
          </Button>
        </Group>
      </Stack>
      <Box flex={1} miw={0}>
        <Plot
          label="Profile along the line"
          xLabel={`Distance (${symbol})`}
          yLabel={`Level (${symbol})`}
          series={series}
        />
      </Box>
    </Group>
  );
}
