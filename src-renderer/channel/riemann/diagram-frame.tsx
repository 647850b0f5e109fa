import { useComputedColorScheme } from '@mantine/core';
import { ticks } from 'd3-array';
import { useId, type ReactNode } from 'react';

export interface Axis {
  label: string;
  /** In SI units. */
  range: readonly [number, number];
  /** Of the unit that the ticks are written in. */
  unitSize: number;
}

export interface Size {
  width: number;
  height: number;
}

/** Plain colours rather than CSS variables, so that an exported diagram keeps them. */
const INKS = {
  light: { paper: '#ffffff', text: '#495057', grid: '#e9ecef', faint: '#868e96', sides: ['#0072b2', '#b84f00'] },
  dark: { paper: '#1d2228', text: '#c9c9c9', grid: '#323941', faint: '#8b96a3', sides: ['#56b4e9', '#f0954d'] },
};

export const useInks = (): (typeof INKS)['light'] => INKS[useComputedColorScheme('light')];

const MARGIN = { left: 54, right: 16, top: 14, bottom: 38 };

export interface Scales {
  x(value: number): number;
  y(value: number): number;
  /** The values at a pixel, kept within the axes. */
  valuesAt(left: number, top: number): [number, number];
}

export function scalesOf({ width, height }: Size, { range: across }: Axis, { range: up }: Axis): Scales {
  const [wide, high] = [width - MARGIN.left - MARGIN.right, height - MARGIN.top - MARGIN.bottom];
  const share = (value: number, [from, to]: Axis['range']): number => (value - from) / (to - from);
  const value = (part: number, [from, to]: Axis['range']): number =>
    from + Math.min(Math.max(part, 0), 1) * (to - from);
  return {
    x: (at) => MARGIN.left + wide * share(at, across),
    y: (at) => MARGIN.top + high * (1 - share(at, up)),
    valuesAt: (left, top) => [value((left - MARGIN.left) / wide, across), value(1 - (top - MARGIN.top) / high, up)],
  };
}

export const pointsOf = ({ x, y }: Scales, points: [number, number][]): string =>
  points.map(([across, up]) => `${x(across).toFixed(1)},${y(up).toFixed(1)}`).join(' ');

interface FrameProps {
  label: string;
  size: Size;
  across: Axis;
  up: Axis;
  /** Cut off at the axes. */
  children: ReactNode;
  /** Drawn over the axes. */
  marks?: ReactNode;
}

/** Axes and a grid in SVG, for diagrams that are not lines of one rising x. */
export function DiagramFrame({ label, size, across, up, children, marks }: FrameProps): ReactNode {
  const inks = useInks();
  const clip = `clip${useId().replace(/\W/g, '')}`;
  const { x, y } = scalesOf(size, across, up);
  const [[left, right], [bottom, top]] = [across.range.map(x), up.range.map(y)];
  if (right <= left || bottom <= top) return null;
  const ticksOf = ({ range: [from, to], unitSize }: Axis, count: number): [number, string][] =>
    ticks(from / unitSize, to / unitSize, Math.max(2, count)).map((tick) => [
      tick * unitSize,
      tick.toLocaleString('en', { maximumSignificantDigits: 6 }),
    ]);
  return (
    <svg
      {...size}
      viewBox={`0 0 ${size.width} ${size.height}`}
      role="group"
      aria-label={label}
      fontFamily='"Inter Variable", Inter, sans-serif'
      fontSize={11}
      fill={inks.text}
      textAnchor="middle"
    >
      <clipPath id={clip}>
        <rect x={left} y={top} width={right - left} height={bottom - top} />
      </clipPath>
      <rect {...size} fill={inks.paper} />
      <g aria-hidden>
        {ticksOf(across, (right - left) / 70).map(([at, text]) => (
          <g key={text}>
            <line x1={x(at)} x2={x(at)} y1={top} y2={bottom + 4} stroke={inks.grid} />
            <text x={x(at)} y={bottom + 17}>
              {text}
            </text>
          </g>
        ))}
        {ticksOf(up, (bottom - top) / 40).map(([at, text]) => (
          <g key={text}>
            <line x1={left - 4} x2={right} y1={y(at)} y2={y(at)} stroke={inks.grid} />
            <text x={left - 8} y={y(at) + 4} textAnchor="end">
              {text}
            </text>
          </g>
        ))}
        <text x={(left + right) / 2} y={size.height - 5}>
          {across.label}
        </text>
        <text transform={`translate(12 ${(top + bottom) / 2}) rotate(-90)`}>{up.label}</text>
        <g clipPath={`url(#${clip})`}>{children}</g>
      </g>
      {marks}
    </svg>
  );
}
