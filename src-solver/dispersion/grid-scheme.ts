import { DISPERSION_PARAMETER } from '../../src-common/dispersion.ts';
import { valueAt } from '../../src-common/series.ts';
import { clamp } from '../kernels/numbers.ts';
import { inverseDepth } from '../kernels/water.ts';
import { FivePointSystem } from './five-point-system.ts';
import type { Lattice } from './lattice.ts';
import type { Scheme } from './scheme.ts';
import type { Switches } from './switches.ts';

const ALPHA = 1 + 3 * DISPERSION_PARAMETER;
/** The dispersive terms take no bed as steeper than this. Otherwise a step would have unbounded inertia. */
const STEEPEST = 1;

/** The mean, unless one side is over twice as deep as the other. */
export const depthAtFace = (one: number, other: number): number =>
  Math.min(0.5 * (one + other), 1.5 * Math.min(one, other));

/** For the faces across one axis. All are 0 at a face that dispersion does not act on. */
interface Faces {
  /** The face's weights in L at the nodes before and after it, over the cell's width. */
  weightBefore: Float64Array;
  weightAfter: Float64Array;
  /** h, and 1 / (1 + α h_x² / 4). */
  still: Float64Array;
  eased: Float64Array;
  /** The part of Y that the surface gives, and all of it. */
  pressed: Float64Array;
  force: Float64Array;
}

/**
 * The equations for any grid. With Peregrine's operator P and α = 1 + 3B, they are (1 + αP)(Y − S) = Y, where
 * Y = G − (3B/α) g h ∇η. On a level bed that is BoussClaw's equation; on a slope its B terms are weighted so that a
 * small wave keeps its energy over any bed, and across any pattern of switches.
 *
 * P z = −h ∇(h L z / 3) + z h_x² / 4, with L z = div(√h z) / √h. Taken on the faces, it leaves one unknown for each
 * cell: the non-hydrostatic pressure p = α h L(Y − S) / 3, which is 0 where dispersion is off.
 */
export class GridScheme implements Scheme {
  /** Heun's method. The splitting is of no higher order, and only advection changes within a step. */
  readonly stages: Scheme['stages'] = [
    [1 / 2, 1],
    [1 / 2, 0],
  ];
  private readonly system: FivePointSystem;
  private readonly faces: Faces[];
  private readonly perDepth: Float64Array;
  /** L Y, and the paddles' part of it. */
  private readonly source: Float64Array;
  private readonly pushed: Float64Array;
  private readonly pressure: Float64Array;
  /** The flux of one axis's flow along the other, and its derivative there. */
  private readonly crossFlux: Float64Array;
  private readonly crossing: Float64Array;

  constructor(
    private readonly lattice: Lattice,
    private readonly switches: Switches,
    private readonly depth: Float64Array,
    private readonly gravity: number,
  ) {
    const field = (): Float64Array => lattice.newField();
    this.system = new FivePointSystem(lattice);
    this.faces = lattice.axes.map(() => ({
      ...{ weightBefore: field(), weightAfter: field(), still: field() },
      ...{ eased: field(), pressed: field(), force: field() },
    }));
    [this.perDepth, this.source, this.pressure] = [field(), field(), field()];
    [this.pushed, this.crossFlux, this.crossing] = [field(), field(), field()];
  }

  prepare(time: number, length: number): void {
    const { system, perDepth, depth } = this;
    const { on, strength, stillDepth } = this.switches;
    for (let node = 0; node < this.lattice.count; node++) {
      system.diagonal[node] = on[node] ? 3 / (ALPHA * strength[node] * stillDepth[node]) : 1;
      perDepth[node] = inverseDepth(depth[node]);
    }
    this.faces.forEach((_, axis) => this.prepareFaces(axis));
    system.factorise();
    this.pushPaddles(time, length);
  }

  /** A paddle sets the rate of the flow at its face, where S is 0 and so Y is −(H / α) times its acceleration. */
  private pushPaddles(time: number, length: number): void {
    const { pushed, depth, lattice } = this;
    pushed.fill(0);
    for (const { position, nodes } of lattice.axes.flatMap(({ paddles }) => paddles)) {
      const [last, now, next] = [-length, 0, length].map((later) => valueAt(position, Math.max(time + later, 0)));
      const push = (next - 2 * now + last) / (length ** 2 * ALPHA * lattice.cellSize);
      for (const node of nodes) pushed[node] += this.switches.on[node] * depth[node] * push;
    }
  }

  private prepareFaces(axis: number): void {
    const { depth, gravity } = this;
    const { weightBefore, weightAfter, still, eased, pressed } = this.faces[axis];
    const { on, strength, stillDepth: h, surface } = this.switches;
    const { count, cellSize, axes } = this.lattice;
    const { diagonal, couplings } = this.system;
    const [{ after }, open, coupling] = [axes[axis], this.switches.open[axis], couplings[axis]];
    const perSize = 1 / cellSize;
    const linearShare = 1 - 1 / ALPHA;
    for (let node = 0; node < count; node++) {
      const next = after[node];
      if ((open[node] & (on[node] | on[next])) === 0) {
        weightBefore[node] = weightAfter[node] = still[node] = eased[node] = coupling[node] = 0;
        continue;
      }
      const most = Math.min(STEEPEST * cellSize, h[node], h[next]);
      const fall = clamp(h[next] - h[node], -most, most);
      const first = (weightBefore[node] = on[node] * (1 + fall / (4 * h[node])) * perSize);
      const second = (weightAfter[node] = on[next] * (1 - fall / (4 * h[next])) * perSize);
      still[node] = depthAtFace(h[node], h[next]);
      const share = 0.5 * (on[node] * strength[node] + on[next] * strength[next]);
      eased[node] = 1 / (1 + 0.25 * ALPHA * share * (fall * perSize) ** 2);
      const stiffness = still[node] * eased[node];
      diagonal[node] += stiffness * first * first;
      diagonal[next] += stiffness * second * second;
      coupling[node] = stiffness * first * second;
      const weight = gravity * (depthAtFace(depth[node], depth[next]) - linearShare * still[node]);
      pressed[node] = weight * (surface[next] - surface[node]) * perSize;
    }
  }

  private setCrossFlux(flowX: Float64Array, flowY: Float64Array): void {
    const { crossFlux, perDepth } = this;
    for (let node = 0; node < crossFlux.length; node++) crossFlux[node] = flowX[node] * flowY[node] * perDepth[node];
  }

  /** The centred derivative of `crossFlux` along an axis. */
  private differentiate(axis: number): void {
    const { crossFlux, crossing } = this;
    const { count, cellSize, axes } = this.lattice;
    const [{ before, after }, open] = [axes[axis], this.switches.open[axis]];
    const scale = 0.5 / cellSize;
    for (let node = 0; node < count; node++) {
      const last = before[node];
      crossing[node] = (crossFlux[open[node] ? after[node] : node] - crossFlux[open[last] ? last : node]) * scale;
    }
  }

  /** Sets Y on the faces across an axis, and adds their part of L Y to the source. */
  private addForce(axis: number, flow: Float64Array): void {
    const { perDepth, crossing, source } = this;
    const { weightBefore, weightAfter, eased, pressed, force } = this.faces[axis];
    const { count, cellSize, axes } = this.lattice;
    const { before, after, atEdge } = axes[axis];
    const perSize = 1 / cellSize;
    for (let node = 0; node < count; node++) {
      if (eased[node] === 0) continue;
      const next = after[node];
      const carried = flow[next] * flow[next] * perDepth[next] - flow[node] * flow[node] * perDepth[node];
      force[node] = pressed[node] + carried * perSize + 0.5 * (crossing[node] + crossing[next]);
      source[node] += weightBefore[node] * eased[node] * force[node];
      source[next] -= weightAfter[node] * eased[node] * force[node];
    }
    // Y is taken to go on unchanged through the edge.
    for (const node of atEdge) {
      const last = before[node];
      source[node] += weightAfter[last] * eased[last] * force[last] - weightBefore[node] * eased[node] * force[node];
    }
  }

  /** A cell's rate is the mean of its two faces'. */
  private gatherRates(axis: number, rate: Float64Array): void {
    const { pressure } = this;
    const { weightBefore, weightAfter, still, eased, force } = this.faces[axis];
    const { after } = this.lattice.axes[axis];
    rate.fill(0);
    for (let node = 0, { count } = this.lattice; node < count; node++) {
      if (eased[node] === 0) continue;
      const next = after[node];
      const push = still[node] * (weightAfter[node] * pressure[next] - weightBefore[node] * pressure[node]);
      const half = 0.5 * (force[node] - eased[node] * (force[node] + push));
      rate[node] += half;
      rate[next] += half;
    }
  }

  rates(flows: Float64Array[], rates: Float64Array[], isNear: boolean): void {
    const isPlane = flows.length === 2;
    if (isPlane) this.setCrossFlux(flows[0], flows[1]);
    this.source.set(this.pushed);
    flows.forEach((flow, axis) => {
      if (isPlane) this.differentiate(1 - axis);
      this.addForce(axis, flow);
    });
    this.system.solve(this.source, this.pressure, isNear);
    rates.forEach((rate, axis) => this.gatherRates(axis, rate));
  }
}
