import { Box } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Unit } from '../../src-common/units.ts';
import { Plot, type PlotProps } from '../ui/plot.tsx';
import { goToTime } from './playback.ts';

export function timeUnit(duration: number): Unit {
  if (duration > 6 * 3600) return { symbol: 'h', size: 3600 };
  return duration > 600 ? { symbol: 'min', size: 60 } : { symbol: 's', size: 1 };
}

interface TimePlotProps extends Pick<PlotProps, 'label' | 'yLabel' | 'series'> {
  /** The unit of the series' x. */
  clock: Unit;
  /** The time on show, s. */
  now: number;
}

/** A plot that is tied to the timeline. */
export function TimePlot({ clock, now, ...plot }: TimePlotProps): ReactNode {
  return (
    <Box flex={1} miw={0}>
      <Plot
        {...plot}
        xLabel={`Time (${clock.symbol})`}
        marker={now / clock.size}
        onPick={(time) => goToTime(time * clock.size)}
      />
    </Box>
  );
}
