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
  /** Holds the y axis still, as an animation needs, until the user zooms or hides a line. */
  yRange?: readonly [number, number];
  /** Both axes, with a tick at each x. The values must be positive. */
  isLog?: boolean;
  /** Dragging chooses a range of x, and a double click undoes it. */
  canZoom?: boolean;
  /** For many long names. */
  wrapsLegend?: boolean;
}

/** Okabe and Ito's colours, which colour-blind people can tell apart. */
export const PLOT_COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];

const LEGEND_HEIGHT = 26;
const FONT = '11px "Inter Variable", sans-serif';
const THEMES = { light: { text: '#495057', grid: '#e9ecef' }, dark: { text: '#c9c9c9', grid: '#3b3b3b' } };

function format(value: number | null): string {
  if (value && Math.abs(value) < 1e-6) return Number(value.toPrecision(3)).toExponential();
  return value?.toLocaleString('en', { maximumSignificantDigits: 6 }) ?? '–';
}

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
    pxAlign: 0,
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

const LOG_SCALES: uPlot.Scales = {
  x: { time: false, distr: 3, range: (_, least, most) => [least / 1.15, most * 1.15] },
  y: { distr: 3 },
};

const TICKS_AT_POINTS: uPlot.Axis = { splits: (plot) => Array.from(plot.data[0]), filter: (_, ticks) => ticks };

function drawMarker(plot: uPlot, at: number | undefined, colour: string): void {
  if (at === undefined) return;
  const { left, top, width, height } = plot.bbox;
  const x = Math.round(plot.valToPos(at, 'x', true));
  if (!(x >= left && x <= left + width + 1)) return;
  plot.ctx.fillStyle = colour;
  plot.ctx.fillRect(x, top, devicePixelRatio, height);
}

/** A line chart in the window's theme. */
export function Plot(props: PlotProps): ReactElement {
  const { label, xLabel, yLabel, series, marker, onPick, height, yRange, isLog, canZoom, wrapsLegend } = props;
  const scheme = useComputedColorScheme('light');
  const box = useRef<HTMLDivElement>(null);
  const chart = useRef<uPlot>(undefined);
  const latest = useRef({ series, marker, onPick, yRange });
  latest.current = { series, marker, onPick, yRange };
  const zoom = useRef<{ min: number; max: number }>(undefined);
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
    const values = (_: uPlot, ticks: (number | null)[]): string[] =>
      ticks.map((tick) => (tick === null ? '' : format(tick)));
    const legend = (): HTMLElement | null => (wrapsLegend ? element.querySelector('.u-legend') : null);
    const heldRange: uPlot.Range.Function = (plot, least, most) => {
      const isWhole = !zoom.current && plot.series.every(({ show }) => show);
      return rangeOfY(plot, ...((isWhole && latest.current.yRange) || ([least, most] as const)));
    };
    const keepZoom = (plot: uPlot): void => {
      const { left, width } = plot.select;
      if (width > 0) zoom.current = { min: plot.posToVal(left, 'x'), max: plot.posToVal(left + width, 'x') };
    };
    const size = (): { width: number; height: number } => ({
      width: Math.max(100, element.clientWidth),
      height: Math.max(60, element.clientHeight - (legend()?.offsetHeight ?? LEGEND_HEIGHT)),
    });
    const options: uPlot.Options = {
      ...size(),
      scales: isLog ? LOG_SCALES : { x: { time: false }, y: { range: heldRange } },
      cursor: { y: false, drag: { x: canZoom ?? false, dist: 4, y: false } },
      axes: [
        { ...axis, values, label: xLabel, size: 24, ...(isLog && TICKS_AT_POINTS) },
        { ...axis, values, label: yLabel, size: widthForTicks, space: 24 },
      ],
      series: [{ label: xLabel, value: (_, value) => format(value) }, ...latest.current.series.map(styleOf)],
      bands: latest.current.series.flatMap(({ band }, index): uPlot.Band[] =>
        band ? [{ series: [index + 1, band.downTo + 1], fill: band.fill }] : [],
      ),
      hooks: { draw: [(plot) => drawMarker(plot, latest.current.marker, text)], setSelect: [keepZoom] },
    };
    const plot = new uPlot(options, dataOf(latest.current.series), element);
    plot.over.addEventListener('click', ({ offsetX }) => latest.current.onPick?.(plot.posToVal(offsetX, 'x')));
    const observer = new ResizeObserver(() => plot.setSize(size()));
    observer.observe(element);
    if (legend()) observer.observe(legend()!);
    plot.over.addEventListener('dblclick', () => (zoom.current = undefined), { capture: true });
    chart.current = plot;
    return () => {
      observer.disconnect();
      plot.destroy();
    };
  }, [scheme, xLabel, yLabel, looks, isLog, canZoom, wrapsLegend]);

  useEffect(() => {
    chart.current?.setData(dataOf(series));
    if (zoom.current) chart.current?.setScale('x', zoom.current);
  }, [series]);
  useEffect(() => chart.current?.redraw(false), [marker]);

  return (
    <div
      ref={box}
      className="plot"
      data-wraps={wrapsLegend}
      role="img"
      aria-label={label}
      style={{ height: height ?? '100%' }}
    />
  );
}
