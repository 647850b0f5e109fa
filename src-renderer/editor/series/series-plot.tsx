import { useMemo, type ReactElement } from 'react';
import type { Series } from '../../../src-common/series.ts';
import type { Unit } from '../../../src-common/units.ts';
import { Plot, type PlotSeries } from '../../ui/plot.tsx';
import { useField } from '../document.ts';
import { inOrder } from './series-values.ts';

const MOST_MARKED = 60;

interface SeriesPlotProps {
  label: string;
  points?: Series;
  timeUnit: Unit;
  unit: Unit;
}

/** The series as the solver takes it: held at its first and last values, from the start to the end. */
export function SeriesPlot({ label, points, timeUnit, unit }: SeriesPlotProps): ReactElement {
  const duration = useField<number>('duration') ?? 0;
  const series = useMemo((): PlotSeries[] => {
    if (!points?.length) return [];
    const rows = inOrder(points);
    const [first, last] = [rows[0], rows.at(-1)!];
    const held = [
      ...(first[0] > 0 ? [[0, first[1]]] : []),
      ...rows,
      ...(last[0] < duration ? [[duration, last[1]]] : []),
    ];
    const x = held.map(([time]) => time / timeUnit.size);
    const y = held.map(([, value]) => value / unit.size);
    return [{ label, x, y, points: rows.length > 1 && rows.length <= MOST_MARKED ? 'also' : undefined }];
  }, [label, points, duration, timeUnit, unit]);

  return (
    <Plot
      label={`${label} against time`}
      xLabel={`Time (${timeUnit.symbol})`}
      yLabel={`${label} (${unit.symbol})`}
      series={series}
      marker={duration / timeUnit.size}
      height={420}
    />
  );
}
