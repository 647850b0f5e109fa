import { valueAt } from '../../../src-common/series.ts';
import { MethodFailure, type Cells } from '../cells.ts';
import type { Law } from '../law.ts';
import type { Advection, Burgers, Kinematic, Problem } from '../problem.ts';
import { diffuse } from './diffusion.ts';

/** A flux f(q, x), convex or linear in q, that is 0 where its speed is. */
interface Flux {
  of(value: number, x: number): number;
  /** `flux` is the value's own, if it is known. */
  speed(value: number, x: number, flux?: number): number;
  /** What passes where two fluxes run at each other. */
  colliding(left: number, right: number): number;
}

export function refuseWaterEnds({ ends }: Problem, allowed: string[]): void {
  const names = ends.map((end) => (typeof end === 'string' ? end : Object.keys(end)[0]));
  const wrong = names.find((name) => !allowed.includes(name));
  if (wrong) throw new MethodFailure(`This law has no "${wrong}" end`, `Use one of: ${allowed.join(', ')}.`);
}

export function fillValue(cells: Cells, side: number, ghost: number, time: number): void {
  const end = cells.problem.ends[side];
  if (typeof end === 'object' && 'value' in end) cells.values[0][ghost] = valueAt(end.value, time);
}

/** As f-waves, so that the flux may vary along the reach. */
function conservationLaw(flux: Flux): Law {
  const fluxIn = (cells: Cells, cell: number): number => flux.of(cells.values[0][cell], cells.middleOf(cell));
  return {
    size: 1,
    mirror: [1],
    hasFluxWaves: true,
    fillGhost: fillValue,
    speedAt(cells, border, rained) {
      const speed = Math.abs(flux.speed(cells.values[0][border] + rained, cells.middleOf(border)));
      // Any other cell on the left has been judged at the border before.
      if (border > cells.from) return speed;
      return Math.max(speed, Math.abs(flux.speed(cells.values[0][border - 1] + rained, cells.middleOf(border - 1))));
    },
    solve(cells, [from, to], _, { fans }) {
      const [values] = cells.values;
      let before = fluxIn(cells, from - 3);
      let behind = flux.speed(values[from - 3], cells.middleOf(from - 3), before);
      for (let border = from - 2; border <= to + 2; border++) {
        const after = fluxIn(cells, border);
        const ahead = flux.speed(values[border], cells.middleOf(border), after);
        // Godunov's flux. A fan that spreads both ways passes nothing, and a shock passes its upwind side's.
        const meets = behind > 0 && ahead < 0;
        const passing = meets ? flux.colliding(before, after) : behind > 0 ? before : ahead < 0 ? after : 0;
        const fan = fans[border];
        fan.setSlow(0.5 * (behind + ahead), after - before, 0);
        fan.leftFirst = passing - before;
        fan.rightFirst = after - passing;
        before = after;
        behind = ahead;
      }
    },
    fluxAt: (cells, border, { intoLeft }) => fluxIn(cells, border - 1) + intoLeft[0][border],
    jump: (left, right) => [flux.of(right.values[0], right.x) - flux.of(left.values[0], left.x)],
  };
}

/** Ghosts lie beyond the reach, where a field need not be defined. */
const heldWithin =
  ({ from, to, ends }: Problem, field: (x: number) => number) =>
  (x: number): number => {
    if (ends[0] !== 'periodic') return field(Math.min(Math.max(x, from), to));
    return field(x < from ? x + (to - from) : x > to ? x - (to - from) : x);
  };

export function kinematicLaw(problem: Kinematic): Law {
  refuseWaterEnds(problem, ['wall', 'open', 'normal', 'periodic', 'value', 'discharge']);
  if (problem.ends[1] === 'wall')
    throw new MethodFailure('A kinematic wave cannot back up at a wall', 'Open the lower end.');
  const { exponent, ends } = problem;
  const conveyance = heldWithin(problem, problem.conveyance);
  const of = (depth: number, x: number): number =>
    depth > 0 ? conveyance(x) * Math.exp(exponent * Math.log(depth)) : 0;
  const law = conservationLaw({
    of,
    speed: (depth, x, flux = of(depth, x)) =>
      depth > 0 ? (exponent * flux) / depth : exponent > 1 ? 0 : conveyance(x),
    colliding: (left) => left,
  });
  return {
    ...law,
    staysPositive: true,
    // Above a divide it is dry.
    mirror: [0],
    fillGhost(cells, side, ghost, time) {
      const end = ends[side];
      if (typeof end !== 'object' || !('discharge' in end)) return fillValue(cells, side, ghost, time);
      cells.values[0][ghost] = (valueAt(end.discharge, time) / conveyance(cells.middleOf(ghost))) ** (1 / exponent);
    },
  };
}

export function burgersLaw(problem: Burgers): Law {
  refuseWaterEnds(problem, ['wall', 'open', 'periodic', 'value']);
  const { viscosity = 0 } = problem;
  const of = (value: number): number => 0.5 * value * value;
  const law = conservationLaw({
    of,
    speed: (value) => value,
    colliding: Math.max,
  });
  return {
    ...law,
    mirror: [-1],
    ...(viscosity > 0 && { source: (cells, _, stride) => diffuse(cells, viscosity, stride) }),
  };
}

export function advectionLaw(problem: Advection): Law {
  refuseWaterEnds(problem, ['open', 'periodic', 'value']);
  const speed = heldWithin(problem, problem.speed);
  const law = conservationLaw({
    of: (value, x) => speed(x) * value,
    speed: (_, x) => speed(x),
    colliding: (left, right) => left + right,
  });
  if (problem.conservative) return law;
  return {
    ...law,
    hasFluxWaves: false,
    solve({ values: [values], borders }, [from, to], _, { fans }) {
      for (let border = from - 2; border <= to + 2; border++) {
        fans[border].setSlow(speed(borders[border]), values[border] - values[border - 1], 0);
        fans[border].sendBySpeed();
      }
    },
    jump: (left, right) => [speed(0.5 * (left.x + right.x)) * (right.values[0] - left.values[0])],
  };
}
