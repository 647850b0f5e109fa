import { useComputedColorScheme } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import type { Curve, Plot as Figure } from '../../../src-common/channel/plots.ts';
import { Plot, type PlotProps, type PlotSeries } from '../../ui/plot.tsx';
import { capitalised } from './scheme-name.tsx';

const REFERENCE_INKS = { light: '#212529', dark: '#f1f3f5' };

type Props = { plot: Figure } & Pick<PlotProps, 'yRange' | 'marker' | 'onPick' | 'canZoom'>;

/** Shows the plot that the SVG export writes. */
export function LabPlot({ plot, ...rest }: Props): ReactNode {
  const theme = useComputedColorScheme('light');
  const { title, xLabel, yLabel, isLog, curves } = plot;
  const series = useMemo(() => {
    const looks = ({ style, colour }: Curve): Partial<PlotSeries> =>
      ({
        line: {},
        dashed: { dashed: true, colour: REFERENCE_INKS[theme] },
        points: { points: 'also' as const },
        ground: { fill: `${colour}55` },
      })[style];
    const isShown = (value: number): boolean => Number.isFinite(value) && (!isLog || value > 0);
    // The ground comes last, so that it covers the line of water that has no depth.
    const layered = curves.toSorted((one, other) => Number(one.style === 'ground') - Number(other.style === 'ground'));
    return layered.map((curve) => ({
      label: capitalised(curve.label),
      x: curve.x,
      y: Array.from(curve.y, (value) => (isShown(value) ? value : NaN)),
      colour: curve.colour,
      ...looks(curve),
    }));
  }, [curves, isLog, theme]);
  return <Plot label={title} {...{ xLabel, yLabel, isLog, series }} wrapsLegend {...rest} />;
}
