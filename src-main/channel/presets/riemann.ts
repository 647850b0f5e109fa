/** Two states of water meet on a level bed. */
import { exactRiemann } from '../../../src-common/channel/exact-riemann.ts';
import type { Flow } from '../../../src-common/channel/exact-riemann.ts';
import { meansOver } from './cell-means.ts';
import { startOf } from './preset.ts';
import type { Exact, Preset } from './preset.ts';

export interface RiemannOptions extends Partial<Pick<Preset, 'name' | 'title' | 'source' | 'schemes'>> {
  from?: number;
  to?: number;
  /** Where the states meet. The middle if absent. */
  at?: number;
  cells?: number;
  /** If absent, about when the fastest wave has gone four fifths of the way to the nearer end. */
  time?: number;
  /** A tracer's concentrations on the left and on the right. */
  tracer?: [number, number];
}

export function riemannPreset(left: Flow, right: Flow, gravity: number, options: RiemannOptions = {}): Preset {
  const { from = -1, to = 1, at = (from + to) / 2, cells = 200, tracer = [0, 0] } = options;
  const solution = exactRiemann(left, right, gravity);
  const speeds = solution.waves.flatMap(({ head, tail }) => [head, tail]).filter(Number.isFinite);
  // Beside dry ground the two waters do not meet, and the left one ends with its fan.
  const contact = solution.middle.depth > 0 ? solution.middle.velocity : solution.waves[0].tail;
  const fastest = Math.max(0, ...speeds.map(Math.abs)) || 1;
  const { time = Number(((0.8 * Math.min(at - from, to - at)) / fastest).toPrecision(2)) } = options;
  const exact: Exact = (low, high, now) => {
    const valuesAt = (x: number): number[] => {
      const isLeft = now > 0 ? x - at < contact * now : x < at;
      const { depth, velocity } = now > 0 ? solution.at((x - at) / now) : isLeft ? left : right;
      return [depth, depth * velocity, 0, depth * tracer[isLeft ? 0 : 1]];
    };
    const breaks = now > 0 ? [...speeds, contact].map((speed) => at + speed * now) : [at];
    return meansOver(low, high, valuesAt, breaks);
  };
  return {
    name: options.name ?? 'riemann',
    title: options.title ?? 'A Riemann problem',
    source: options.source ?? 'Exact solution from Toro 2001',
    problem: {
      law: 'shallow-water',
      gravity,
      from,
      to,
      cells,
      ends: ['open', 'open'],
      initial: startOf(exact),
      times: [time],
    },
    schemes: options.schemes ?? [{ solver: 'freshet' }, { solver: 'exact' }, { solver: 'hlle' }],
    exact,
    riemann: { left, right, at },
  };
}

const flow = (depth: number, velocity = 0): Flow => ({ depth, velocity });

const expansion = (name: string, title: string, speed: number): Preset =>
  riemannPreset(flow(1, -speed), flow(1, speed), 1, {
    name,
    title,
    source: 'LeVeque 2002, section 15.3.6',
    schemes: [{ solver: 'roe' }, { solver: 'hlle' }, { solver: 'exact' }, { solver: 'freshet' }],
  });

const dry = (name: string, title: string, left: Flow, right: Flow): Preset =>
  riemannPreset(left, right, 1, {
    name,
    title,
    source: 'Kyanjo and Calhoun 2021, who give no states',
    schemes: [{ solver: 'george' }, { solver: 'exact' }, { solver: 'hlle' }, { solver: 'freshet' }],
  });

export const RIEMANN_PRESETS: Preset[] = [
  riemannPreset(flow(4), flow(1), 1, {
    name: 'dam-break',
    title: 'Dam break, depths 4 and 1',
    source: 'Ancey 2024',
    from: -2,
    to: 2,
    time: 0.5,
    schemes: [{ solver: 'roe' }, { solver: 'hlle' }, { solver: 'freshet' }, { solver: 'freshet', order: 1 }],
  }),
  riemannPreset(flow(3), flow(1), 1, {
    name: 'dam-break-tracer',
    title: 'Dam break with a dyed reservoir',
    source: 'Ancey 2024, who does not state the dye',
    tracer: [1, 0],
    schemes: [{ solver: 'hllc' }, { solver: 'hlle' }, { solver: 'roe' }, { solver: 'freshet' }],
  }),
  riemannPreset(flow(10), flow(0.5), 9.81, {
    name: 'dam-break-transonic',
    title: 'Dam break with a transonic fan: the entropy fixes',
    source: 'Ancey 2024',
    from: -10,
    to: 10,
    schemes: (['roe-harten-hyman', 'roe', 'roe-harten', 'roe-lax-friedrichs', 'freshet'] as const).map((solver) => ({
      solver,
      order: 1,
    })),
  }),
  riemannPreset(flow(2, 1 / 2), flow(3, -0.4365 / 3), 1, {
    name: 'single-shock',
    title: 'A single shock',
    source: 'Ancey 2024',
    schemes: [{ solver: 'roe' }, { solver: 'hlle' }, { solver: 'freshet' }],
  }),
  riemannPreset(flow(1, 0.5), flow(1, -0.5), 1, {
    name: 'colliding-streams',
    title: 'Colliding streams',
    source: 'Kyanjo and Calhoun 2021',
    cells: 64,
    schemes: [{ solver: 'roe' }, { solver: 'f-wave' }, { solver: 'freshet' }],
  }),
  expansion('expansion', 'Streams that part at 0.8', 0.8),
  expansion('strong-expansion', 'Streams that part at 1.8, where Roe’s depth is negative', 1.8),
  dry('dry-right', 'Dam break onto a dry bed on the right', flow(1), flow(0)),
  dry('dry-left', 'Dam break onto a dry bed on the left', flow(0), flow(1)),
  dry('dry-gap', 'Streams that part and leave the bed dry', flow(1, -3), flow(1, 3)),
];
