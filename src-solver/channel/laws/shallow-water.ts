import { treatmentOf, type Scheme } from '../../../src-common/channel/scheme.ts';
import { LIMITERS } from '../../../src-common/model.ts';
import { valueAt } from '../../../src-common/series.ts';
import { gainedWeight } from '../../kernels/corrections.ts';
import { frictionFactor, resistance } from '../../kernels/friction.ts';
import { clamp } from '../../kernels/numbers.ts';
import { FILM, inverseDepth } from '../../kernels/water.ts';
import { MethodFailure, type Cells, type Run } from '../cells.ts';
import { momentumJump, Side, type Border, type RiemannSolver } from '../fan.ts';
import type { Law, Sample, Stride, Waves } from '../law.ts';
import type { ShallowWater } from '../problem.ts';
import { RIEMANN_SOLVERS } from '../solvers/index.ts';
import { chooseTreatment } from '../treatments/index.ts';
import type { Halves, Treatment } from '../treatments/treatment.ts';
import { carry } from './carried.ts';
import { refuseWaterEnds } from './scalar.ts';
import { trBdf2 } from './stiff-sources.ts';
import { fillWater } from './water-ends.ts';

/** A depth that is negative by less than this, m, is rounding. */
const ROUNDING = 1e-10;
/** A step of a treatment that takes the Coriolis force explicitly turns the flow by at most this angle, rad. */
const MOST_TURN = 0.1;

/** Depth, discharge, and if `size` is 4, the discharge across the reach and the tracer. */
export class ShallowWaterLaw implements Law {
  readonly liesLevel = true;
  readonly hasFluxWaves?: boolean;
  readonly staysPositive?: boolean;
  readonly isSemiDiscrete?: boolean;
  readonly mostCourant?: number;
  readonly mirror: number[];
  private readonly solver: RiemannSolver;
  private readonly treatment: Treatment;
  private readonly isSplit: boolean;
  private readonly halves: Halves[] = [];

  constructor(
    private readonly problem: ShallowWater,
    private readonly scheme: Scheme,
    readonly size: number,
  ) {
    refuseWaterEnds(problem, ['wall', 'open', 'normal', 'periodic', 'level', 'discharge']);
    this.solver = RIEMANN_SOLVERS[scheme.solver];
    this.treatment = chooseTreatment(problem, scheme, this.solver);
    this.isSplit = ['godunov', 'strang'].includes(treatmentOf(scheme));
    ({ hasFluxWaves: this.hasFluxWaves, takesDry: this.staysPositive, mostCourant: this.mostCourant } = this.solver);
    this.isSemiDiscrete = this.treatment.isSemiDiscrete;
    // Limited slopes under Heun's method stay bounded only up to this.
    if (this.isSemiDiscrete && scheme.order === 2) this.mostCourant = 0.5;
    // Turning has a handedness, so its image needs the current across reversed.
    this.mirror = [1, -1, problem.coriolis ? -1 : 1, 1];
  }

  fillGhost(cells: Cells, side: number, ghost: number, time: number): void {
    fillWater(cells, side, ghost, time, this.problem.gravity);
  }

  /** The difference of the celerities makes this u + 2c at a front. */
  speedAt(cells: Cells, border: number, rained: number): number {
    const { gravity, coriolis = 0 } = this.problem;
    const depth = cells.values[0];
    const flow = cells.values[1];
    const left = Math.sqrt(gravity * (depth[border - 1] + rained));
    const right = Math.sqrt(gravity * (depth[border] + rained));
    const fastest = Math.max(
      Math.abs(flow[border - 1]) * inverseDepth(depth[border - 1]) + left,
      Math.abs(flow[border]) * inverseDepth(depth[border]) + right,
    );
    return Math.max(fastest + Math.abs(left - right), (Math.abs(coriolis) * cells.width[border]) / MOST_TURN);
  }

  private halve(cells: Cells, cell: number): void {
    const { solver, treatment } = this;
    const { manning = 0 } = this.problem;
    const halves = (this.halves[cell] ??= { left: new Side(), right: new Side() });
    const { left, right } = halves;
    const depth = cells.values[0][cell];
    if (depth <= FILM && (treatment.needsWater || !solver.takesDry)) {
      const what = `${solver.takesDry ? treatment.title : solver.title} cannot take dry ground`;
      throw new MethodFailure(
        what,
        'Use the solver "freshet" or "george", with the treatment "waves".',
        cells.middleOf(cell),
      );
    }
    const perDepth = inverseDepth(depth);
    const { velocity } = left.set(depth, cells.values[1][cell]);
    right.set(depth, cells.values[1][cell]);
    left.across = right.across = this.size > 2 ? cells.values[2][cell] * perDepth : 0;
    if (manning > 0 && this.scheme.solver === 'freshet' && !this.isSplit) {
      const slope = resistance(manning, depth, perDepth) * velocity * Math.abs(velocity);
      left.frictionHead = right.frictionHead = slope * cells.width[cell];
    }
    treatment.shape?.(cells, cell, halves);
  }

  solve(cells: Cells, [from, to]: Run, { length }: Stride, { fans }: Waves): void {
    const { halves, solver, treatment, problem } = this;
    const known: Border = { gravity: problem.gravity, step: 0, ratio: 0 };
    for (let cell = from - 3; cell < to + 3; cell++) this.halve(cells, cell);
    // A split scheme needs the ghost's pressure against its slope. For the others, no wave comes in at an open end.
    const first = problem.ends[0] === 'open' && !this.isSplit ? cells.from : -Infinity;
    const last = problem.ends[1] === 'open' && !this.isSplit ? cells.to : Infinity;
    for (let border = from - 2; border <= to + 2; border++) {
      const left = halves[border - 1].right;
      const right = halves[border].left;
      const fan = fans[border];
      if (border <= first || border >= last || Math.max(left.depth, right.depth) <= FILM) {
        fan.clear();
        fan.depth = border <= first ? right.depth : left.depth;
        // What passes is then the flow on the inner side.
        if (border <= first) fan.leftFirst = right.flow - left.flow;
        if (border >= last) fan.rightFirst = right.flow - left.flow;
        continue;
      }
      known.step = treatment.stepAt?.(cells, border, left, right) ?? 0;
      known.ratio = length / cells.spacingAt(border);
      solver.solve(left, right, known, fan);
    }
  }

  /** As in the 2D solver, the slope pulls on the depth at the middle of the step. */
  private weighGains({ width }: Cells, [from, to]: Run, length: number, waves: Waves): void {
    const { fans, intoLeft, intoRight, inside } = waves;
    for (let cell = from; cell < to; cell++) {
      const gain = (-length / width[cell]) * (intoRight[0][cell] + intoLeft[0][cell + 1]);
      inside[1][cell] = gainedWeight(this.problem.gravity, gain, fans[cell].submerged + fans[cell + 1].submerged);
    }
  }

  complete(cells: Cells, run: Run, { time, length }: Stride, waves: Waves): void {
    const { halves, treatment, scheme } = this;
    this.problem.ends.forEach((end, side) => {
      const border = side === 0 ? cells.from : cells.to;
      if (run[side] !== border || typeof end !== 'object' || !('discharge' in end)) return;
      const passing = (1 - 2 * side) * valueAt(end.discharge, time + length / 2);
      waves.intoLeft[0][border] = passing - halves[border - 1].right.flow;
      waves.intoRight[0][border] = halves[border].left.flow - passing;
    });
    for (let cell = run[0]; cell < run[1] && treatment.inside; cell++) {
      treatment.inside(cells, cell, halves[cell], waves.fans, waves.inside);
    }
    if (scheme.solver === 'freshet' && treatment.stepAt) this.weighGains(cells, run, length, waves);
    if (this.size === 2) return;
    const limiter = scheme.order === 2 ? LIMITERS.indexOf(scheme.limiter) : undefined;
    const smears = this.solver.smears ?? false;
    const [depth, , , tracer] = cells.values;
    const across = (cell: number, border: number): number =>
      (border === 0 ? halves[cell].left : halves[cell].right).across;
    const concentration = (cell: number): number => tracer[cell] * inverseDepth(depth[cell]);
    carry(cells, run, length, halves, waves, { index: 2, limiter, smears, carriedAt: across });
    carry(cells, run, length, halves, waves, { index: 3, limiter, smears, carriedAt: concentration });
  }

  settle(cells: Cells, [from, to]: Run, { fans }: Waves): void {
    const [depth, flow] = cells.values;
    for (let cell = from; cell < to; cell++) {
      if (!(depth[cell] >= -ROUNDING) || !Number.isFinite(flow[cell])) {
        const what = `${this.solver.title} gave ${depth[cell] < 0 ? 'a negative depth' : 'a value that is not finite'}`;
        const cure = this.solver.takesDry
          ? 'Lower the Courant number.'
          : 'Use the solver "hlle", "george" or "freshet".';
        throw new MethodFailure(what, cure, cells.middleOf(cell));
      }
      depth[cell] = Math.max(depth[cell], 0);
      if (depth[cell] <= FILM) flow[cell] = 0;
      else if (this.staysPositive && !this.treatment.needsWater) {
        // In a cell that nearly empties, momentum over depth is mostly error. The waves around it say what is possible.
        const most =
          depth[cell] * Math.max(fans[cell].bound, fans[cell + 1].bound, Math.abs(this.halves[cell].left.velocity));
        flow[cell] = clamp(flow[cell], -most, most);
      }
    }
  }

  source(cells: Cells, [from, to]: Run, { length }: Stride): void {
    const { gravity, manning = 0, coriolis = 0, current = 0 } = this.problem;
    const { treatment } = this;
    const [depths, flows, acrosses] = cells.values;
    for (let cell = from; cell < to; cell++) {
      const depth = depths[cell];
      const perDepth = inverseDepth(depth);
      const push = treatment.push?.(cells, cell) ?? 0;
      if (perDepth === 0) {
        if (acrosses) acrosses[cell] = 0;
        continue;
      }
      if (push === 0 && manning === 0 && coriolis === 0) continue;
      const drag = manning > 0 ? gravity * resistance(manning, depth, perDepth) * perDepth : 0;
      let across = acrosses?.[cell] ?? 0;
      if (treatment.turnsAlong) {
        // From the new flow along, which keeps a free current's speed as it turns.
        if (!treatment.turnsAcross) across += length * coriolis * (depth * current - flows[cell]);
        const kept = frictionFactor(length * drag * Math.sqrt(flows[cell] * flows[cell] + across * across));
        flows[cell] *= kept;
        across *= kept;
      } else {
        const sources = { pushAlong: push, pushAcross: coriolis * depth * current, coriolis, drag };
        [flows[cell], across] = trBdf2([flows[cell], across], length, sources);
      }
      if (acrosses) acrosses[cell] = across;
    }
  }

  fluxAt(_: Cells, border: number, { intoLeft }: Waves): number {
    return this.halves[border - 1].right.flow + intoLeft[0][border];
  }

  jump(before: Sample, after: Sample): number[] {
    const [left, right] = [before, after].map(({ values }) => new Side().set(values[0], values[1]));
    const step = this.isSplit ? 0 : after.bed - before.bed;
    const carried = (index: number): number =>
      right.velocity * after.values[index] - left.velocity * before.values[index];
    const jumps = [right.flow - left.flow, momentumJump(left, right, this.problem.gravity, step)];
    return this.size > 2 ? [...jumps, carried(2), carried(3)] : jumps;
  }
}
