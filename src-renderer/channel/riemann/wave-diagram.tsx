import { range } from 'd3-array';
import type { ReactNode } from 'react';
import type { ExactSolution, Flow } from '../../../src-common/channel/exact-riemann.ts';
import { UNITS } from '../../../src-common/units.ts';
import { useUnits } from '../../shell/preferences.ts';
import { DiagramFrame, pointsOf, scalesOf, useInks, type Size } from './diagram-frame.tsx';
import { isSeen } from './riemann-words.ts';

interface WaveDiagramProps {
  size: Size;
  states: readonly [Flow, Flow];
  solution: ExactSolution;
  /** The reach's ends and the place of the jump, m. */
  ends: readonly [number, number];
  at: number;
  duration: number;
  /** The time on show. */
  now: number;
}

const RAYS = 6;
/** A narrower sector, in pixels, is left unnamed. */
const ROOM_FOR_A_NAME = 26;

/** The paths of the waves in space and time. A shock is one thick line, and a rarefaction a fan. */
export function WaveDiagram({ size, states, solution, ends, at, duration, now }: WaveDiagramProps): ReactNode {
  const length = UNITS.length[useUnits()];
  const inks = useInks();
  const across = { label: `Distance (${length.symbol})`, range: ends, unitSize: length.size };
  const up = { label: 'Time (s)', range: [0, duration] as const, unitSize: 1 };
  const scales = scalesOf(size, across, up);
  const rays = (...speeds: number[]): string =>
    pointsOf(scales, [[at, 0], ...speeds.map((speed): [number, number] => [at + speed * duration, duration])]);

  const waves = solution.waves.map((wave, side) => {
    if (!isSeen(wave, states[side], solution)) return null;
    const { kind, head, tail } = wave;
    const ink = inks.sides[side];
    if (kind === 'shock') return <polyline key={side} points={rays(head)} stroke={ink} strokeWidth={3} />;
    return (
      <g key={side}>
        <polygon points={rays(head, tail)} fill={ink} fillOpacity={0.14} />
        {range(RAYS + 1).map((ray) => (
          <polyline key={ray} points={rays(head + ((tail - head) * ray) / RAYS)} stroke={ink} />
        ))}
      </g>
    );
  });

  const time = 0.7 * duration;
  const pixel = (speed: number): number => scales.x(Math.min(Math.max(at + speed * time, ends[0]), ends[1]));
  const [first, second] = solution.waves;
  const sectors: [string, Flow, number, number][] = [
    ['L', states[0], -Infinity, first.head],
    ['M', solution.middle, first.tail, second.tail],
    ['R', states[1], second.head, Infinity],
  ];
  const names = sectors.map(([name, { depth }, slow, fast]) => {
    const [from, to] = [pixel(slow), pixel(fast)];
    return (
      to - from > ROOM_FOR_A_NAME && (
        <text key={name} x={(from + to) / 2} y={scales.y(time)} fontWeight={600}>
          {depth > 0 ? name : 'Dry'}
        </text>
      )
    );
  });

  return (
    <DiagramFrame label="Wave diagram" size={size} across={across} up={up}>
      {waves}
      {names}
      <line x1={0} x2={size.width} y1={scales.y(now)} y2={scales.y(now)} stroke={inks.text} />
    </DiagramFrame>
  );
}
