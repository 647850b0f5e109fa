import { useComputedColorScheme } from '@mantine/core';
import { useEffect, useRef, type ReactElement } from 'react';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import './plot.css';

export interface PlotSeries {
  label: string;
  x: ArrayLike<number>;
  /** NaN leaves a gap. */
  y: ArrayLike<number>;
  colour?: string;
  /** The colour under the line. */
  fill?: string;
  dashed?: boolean;
  /** Marks the points: as well as the line, or instead of it. */
  points?: 'also' | 'only';
  /** It is the upper edge of a band of this colour, which reaches down to the series of that index. */
  band?: { downTo: number; fill: string };
  /** A hairline, as for the edge of a band. */
  thin?: boolean;
}

export interface PlotProps {
  /** The accessible name. */
  label: string;
  xLabel: string;
  yLabel: string;
  /** In the units shown. Each has its own rising x. */
  series: readonly PlotSeries[];
  /** An upright line at this x, such as the time on show. */
  marker?: number;
  /** Gets the x of a click. */
  onPick?(x: number): void;
  /** Without it, the plot fills its parent. */
  height?: number;
}

/** Okabe and Ito's colours, which colour-blind people can tell apart. */
export const PLOT_COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];

const LEGEND_HEIGHT = 26;
const FONT = '11px "Inter Variable", sans-serif';
const THEMES = { light: { text: '#495057', grid: '#e9ecef' }, dark: { text: '#c9c9c9', grid: '#3b3b3b' } };

const format = (value: number | null): string => value?.toLocaleString('en', { maximumSignificantDigits: 6 }) ?? '–';

function dataOf(series: readonly PlotSeries[]): uPlot.AlignedData {
  const tables = series.map(({ x, y }): uPlot.AlignedData => {
    return [Array.from(x), Array.from(y, (value) => (Number.isNaN(value) ? null : value))];
  });
  return tables.length > 1 ? uPlot.join(tables) : (tables[0] ?? [[]]);
}

function styleOf({ label, colour, fill, dashed, points, thin }: PlotSeries, index: number): uPlot.Series {
  const stroke = colour ?? PLOT_COLOURS[index % PLOT_COLOURS.length];
  return {
    label,
    stroke,
    fill,
    fillTo: (plot) => plot.scales.y.min ?? 0,
    width: thin ? 0.75 : 1.75,
    dash: dashed ? [6, 4] : undefined,
    points: { show: points !== undefined, size: 6, fill: stroke },
    value: (_, value) => format(value),
    ...(points === 'only' && { paths: () => null }),
  };
}

/** Pixels: the usual room, or more for long numbers such as volumes. */
const widthForTicks = (_: uPlot, ticks: string[] | null): number =>
  Math.max(54, ...(ticks ?? []).map((text) => 12 + 6.5 * text.length));

/** uPlot finds no ticks, and draws nothing, for a line that is level but for single precision's rounding. */
function rangeOfY(_: uPlot, least: number | null, most: number | null): uPlot.Range.MinMax {
  if (least === null || most === null) return [null, null];
  return uPlot.rangeNum(most - least < 1e-6 * Math.abs(most) ? most : least, most, 0.1, true);
}

function drawMarker(plot: uPlot, at: number | undefined, colour: string): void {
  if (at === undefined) return;
  const { left, top, width, height } = plot.bbox;
  const x = Math.round(plot.valToPos(at, 'x', true));
  if (!(x >= left && x <= left + width + 1)) return;
  plot.ctx.fillStyle = colour;
  plot.ctx.fillRect(x, top, devicePixelRatio, height);
}

/** A line chart in the window's theme. */
export function Plot({ label, xLabel, yLabel, series, marker, onPick, height }: PlotProps): ReactElement {
  const scheme = useComputedColorScheme('light');
  const box = useRef<HTMLDivElement>(null);
  const chart = useRef<uPlot>(undefined);
  const latest = useRef({ series, marker, onPick });
  latest.current = { series, marker, onPick };
  const looks = JSON.stringify(series.map((each) => ({ ...each, x: undefined, y: undefined })));

  useEffect(() => {
    const element = box.current;
    if (!element) return;
    const { text, grid } = THEMES[scheme];
    const lines = { stroke: grid, width: 1 };
    const axis = {
      stroke: text,
      font: FONT,
      labelFont: FONT,
      labelSize: 16,
      grid: lines,
      ticks: { ...lines, size: 4 },
    };
    const values = (_: uPlot, ticks: number[]): string[] => ticks.map(format);
    const size = (): { width: number; height: number } => ({
      width: Math.max(100, element.clientWidth),
      height: Math.max(60, element.clientHeight - LEGEND_HEIGHT),
    });
    const options: uPlot.Options = {
      ...size(),
      scales: { x: { time: false }, y: { range: rangeOfY } },
      cursor: { y: false, drag: { x: false, y: false } },
      axes: [
        { ...axis, values, label: xLabel, size: 24 },
        { ...axis, values, label: yLabel, size: widthForTicks, space: 24 },
      ],
      series: [{ label: xLabel, value: (_, value) => format(value) }, ...latest.current.series.map(styleOf)],
      bands: latest.current.series.flatMap(({ band }, index): uPlot.Band[] =>
        band ? [{ series: [index + 1, band.downTo + 1], fill: band.fill }] : [],
      ),
      hooks: { draw: [(plot) => drawMarker(plot, latest.current.marker, text)] },
    };
    const plot = new uPlot(options, dataOf(latest.current.series), element);
    plot.over.addEventListener('click', ({ offsetX }) => latest.current.onPick?.(plot.posToVal(offsetX, 'x')));
    const observer = new ResizeObserver(() => plot.setSize(size()));
    observer.observe(element);
    chart.current = plot;
    return () => {
      observer.disconnect();
      plot.destroy();
    };
  }, [scheme, xLabel, yLabel, looks]);

  useEffect(() => chart.current?.setData(dataOf(series)), [series]);
  useEffect(() => chart.current?.redraw(false), [marker]);

  return <div ref={box} className="plot" role="img" aria-label={label} style={{ height: height ?? '100%' }} />;
}
