import { nice, range, tickStep } from 'd3-array';
import { useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { velocityChange, type ExactSolution, type Flow } from '../../../src-common/channel/exact-riemann.ts';
import { UNITS } from '../../../src-common/units.ts';
import { useUnits } from '../../shell/preferences.ts';
import { DiagramFrame, pointsOf, scalesOf, useInks, type Axis, type Size } from './diagram-frame.tsx';
import { describeFlow, SIDES } from './riemann-words.ts';

interface PhasePlaneProps {
  size: Size;
  states: readonly [Flow, Flow];
  gravity: number;
  solution: ExactSolution;
  /** `gesture` is the same all through one drag. */
  onChange(side: number, flow: Flow, gesture: string): void;
}

type Ranges = [depths: Axis['range'], velocities: Axis['range']];

const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** Room round the states to drag them in. */
function rangesFor(flows: Flow[], gravity: number): Ranges {
  const deepest = Math.max(...flows.map(({ depth }) => depth)) || 1;
  const velocities = flows.filter(({ depth }) => depth > 0).map(({ velocity }) => Math.abs(velocity));
  const fastest = Math.max(0, ...velocities) + 1.25 * Math.sqrt(gravity * deepest);
  return [nice(0, 1.3 * deepest, 8), nice(-fastest, fastest, 8)];
}

/** Close together near the start, where the curves turn sharply. */
const depthsBetween = (from: number, to: number): number[] =>
  range(61).map((step) => from + (to - from) * (step / 60) ** 2);

/** The states that one wave joins to each side. The curves cross at the middle state (LeVeque 2002, chapter 13). */
export function PhasePlane({ size, states, gravity, solution, onChange }: PhasePlaneProps): ReactNode {
  const system = useUnits();
  const inks = useInks();
  // The axes must not move under the pointer.
  const [drag, setDrag] = useState<{ ranges: Ranges; gesture: string }>();
  const ranges = drag?.ranges ?? rangesFor([...states, solution.middle], gravity);
  const [length, speed] = [UNITS.length[system], UNITS.speed[system]];
  const across = { label: `Depth (${length.symbol})`, range: ranges[0], unitSize: length.size };
  const up = { label: `Velocity (${speed.symbol})`, range: ranges[1], unitSize: speed.size };
  const scales = scalesOf(size, across, up);
  const deepest = ranges[0][1];

  /** A round step that gives about `count` to the axis. */
  const stepOf = ({ range: [from, to], unitSize }: Axis, count: number): number =>
    tickStep(from / unitSize, to / unitSize, count) * unitSize;
  const snapped = (value: number, step: number): number => Number((Math.round(value / step) * step).toPrecision(12));

  const follow = (side: number, event: PointerEvent<SVGGElement>): void => {
    if (!drag || !event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const { left, top } = event.currentTarget.ownerSVGElement!.getBoundingClientRect();
    const [depth, velocity] = scales.valuesAt(event.clientX - left, event.clientY - top);
    const flow = { depth: snapped(depth, stepOf(across, 200)), velocity: snapped(velocity, stepOf(up, 150)) };
    onChange(side, flow, drag.gesture);
  };
  const nudge = (side: number, event: KeyboardEvent): void => {
    if (!Object.hasOwn(ARROWS, event.key)) return;
    event.preventDefault();
    const moved = (value: number, axis: Axis, way: number): number => {
      const step = stepOf(axis, event.shiftKey ? 8 : 50);
      return way === 0 ? value : snapped(value + way * step, step);
    };
    const [{ depth, velocity }, [deeper, faster]] = [states[side], ARROWS[event.key]];
    const flow = { depth: Math.max(0, moved(depth, across, deeper)), velocity: moved(velocity, up, faster) };
    onChange(side, flow, `keys ${side}`);
  };

  const curve = (depths: number[], velocityAt: (depth: number) => number): string =>
    pointsOf(
      scales,
      depths.map((depth) => [depth, velocityAt(depth)]),
    );
  const waveCurves = states.map(({ depth, velocity }, side) => {
    const velocityAt = (at: number): number => velocity + (2 * side - 1) * velocityChange(depth, at, gravity);
    return (
      depth > 0 && (
        <g key={side} fill="none" stroke={inks.sides[side]} strokeWidth={1.75}>
          <polyline points={curve(depthsBetween(0, depth), velocityAt)} />
          <polyline points={curve(depthsBetween(depth, deepest), velocityAt)} strokeDasharray="6 4" />
        </g>
      )
    );
  });
  const place = ({ depth, velocity }: Flow): string => `translate(${scales.x(depth)} ${scales.y(velocity)})`;
  const handles = states.map((flow, side) => (
    <g
      key={side}
      className="channel-handle"
      transform={place(flow)}
      tabIndex={0}
      role="slider"
      aria-label={`${SIDES[side]} state`}
      aria-valuemin={0}
      aria-valuemax={deepest / length.size}
      aria-valuenow={flow.depth / length.size}
      aria-valuetext={describeFlow(flow, system)}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        setDrag({ ranges, gesture: `drag ${event.timeStamp}` });
      }}
      onPointerMove={(event) => follow(side, event)}
      onLostPointerCapture={() => setDrag(undefined)}
      onKeyDown={(event) => nudge(side, event)}
    >
      <circle r={14} fill="none" pointerEvents="all" />
      <circle r={10} fill={inks.sides[side]} stroke={inks.paper} strokeWidth={1.5} />
      <text y={4} fill={inks.paper} fontWeight={700}>
        {SIDES[side][0]}
      </text>
    </g>
  ));
  const middle = solution.middle.depth > 0 && (
    <g key="middle" transform={place(solution.middle)} aria-hidden>
      <circle r={4.5} />
      <text y={-10} fontWeight={600}>
        M
      </text>
    </g>
  );
  const critical = (way: number): string =>
    curve(depthsBetween(0, deepest), (depth) => way * Math.sqrt(gravity * depth));

  return (
    <DiagramFrame label="Phase plane" size={size} across={across} up={up} marks={[middle, ...handles]}>
      <g fill="none" stroke={inks.faint} strokeDasharray="1 3" strokeLinecap="round">
        <polyline points={critical(1)} />
        <polyline points={critical(-1)} />
      </g>
      <text x={scales.x(deepest) - 4} y={scales.y(Math.sqrt(gravity * deepest)) + 16} textAnchor="end">
        Critical
      </text>
      {waveCurves}
    </DiagramFrame>
  );
}
