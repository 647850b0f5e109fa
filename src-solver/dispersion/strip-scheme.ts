import { DISPERSION_PARAMETER } from '../../src-common/dispersion.ts';
import { SIDES, type Model } from '../../src-common/model.ts';
import { inverseDepth } from '../kernels/water.ts';
import type { Lattice } from './lattice.ts';
import type { Scheme } from './scheme.ts';
import type { Switches } from './switches.ts';

/** This stencil is not symmetric on a slope, so on a steep one nothing keeps small waves from growing. */
const STEEPEST = 0.2;

/** Whether a model is one row or column of cells, with two ends and a gentle bed, none of which moves. */
export function suitsStripScheme(
  { bed, edges, motions }: Model,
  { axes, directions, cells, cellSize }: Lattice,
): boolean {
  if (axes.length !== 1 || edges[SIDES[2 * directions[0]]] === 'periodic' || motions?.length) return false;
  if (axes[0].paddles.length > 0) return false;
  const isSteep = (cell: number, node: number): boolean =>
    Math.abs(bed[cells[axes[0].after[node]] ?? cell] - bed[cell]) > STEEPEST * cellSize;
  return !cells.some(isSteep);
}

/** BoussClaw's own stencil, for one row or column of cells: centred differences, and a tridiagonal matrix. */
export class StripScheme implements Scheme {
  /** The classical method, of fourth order. */
  readonly stages: Scheme['stages'] = [
    [1 / 6, 1 / 2],
    [1 / 3, 1 / 2],
    [1 / 3, 1],
    [1 / 6, 0],
  ];
  /** The entries of D's row that lie before and after its diagonal. Both are 0 where S is. */
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly middle: Float64Array;
  private readonly perPivot: Float64Array;
  /** η_x, and G = (M²/H)_x + g H η_x. */
  private readonly slope: Float64Array;
  private readonly force: Float64Array;

  constructor(
    private readonly lattice: Lattice,
    private readonly switches: Switches,
    private readonly depth: Float64Array,
    private readonly gravity: number,
  ) {
    const field = (): Float64Array => lattice.newField();
    [this.lower, this.upper, this.middle, this.perPivot] = [field(), field(), field(), field()];
    [this.slope, this.force] = [field(), field()];
  }

  /** A neighbour, or the node itself as its mirror image in a wall. */
  private beside(node: number, way: -1 | 1): number {
    const [open] = this.switches.open;
    return node + (open[way < 0 ? this.lattice.axes[0].before[node] : node] ? way : 0);
  }

  prepare(): void {
    const { lower, upper, middle, perPivot, slope, switches } = this;
    const { stillDepth: h, surface } = switches;
    const { count, cellSize, axes } = this.lattice;
    const on = switches.on.slice();
    for (const node of axes[0].atEdge) on[node] = 0;
    for (let node = 0; node < count; node++) {
      const [last, next] = [this.beside(node, -1), this.beside(node, 1)];
      slope[node] = (surface[next] - surface[last]) / (2 * cellSize);
      lower[node] = upper[node] = middle[node] = 0;
      if (on[last] & on[node] & on[next]) {
        const scale = (h[node] / cellSize) ** 2;
        const entry = (other: number): number => scale * (DISPERSION_PARAMETER + 1 / 2 - h[node] / (6 * h[other]));
        middle[node] = -2 * entry(node);
        // A mirror image has the opposite flow.
        if (last === node) middle[node] -= entry(node);
        else lower[node] = entry(last);
        if (next === node) middle[node] -= entry(node);
        else upper[node] = entry(next);
      }
      perPivot[node] = 1 / (1 - middle[node] - lower[node] * upper[last] * perPivot[last]);
    }
  }

  rates([flow]: Float64Array[], [rate]: Float64Array[]): void {
    const { lower, upper, middle, perPivot, slope, force, depth, gravity } = this;
    const { stillDepth: h } = this.switches;
    const { count, cellSize } = this.lattice;
    const carried = (node: number): number => flow[node] ** 2 * inverseDepth(depth[node]);
    for (let node = 0; node < count; node++) {
      const advection = (carried(this.beside(node, 1)) - carried(this.beside(node, -1))) / (2 * cellSize);
      force[node] = advection + gravity * depth[node] * slope[node];
    }
    const tilt = (other: number, node: number): number => (other === node ? -1 : 1) * h[other] * slope[other];
    for (let node = 0; node < count; node++) {
      rate[node] = 0;
      if (middle[node] === 0) continue;
      const [last, next] = [this.beside(node, -1), this.beside(node, 1)];
      const bend = (tilt(last, node) - 2 * h[node] * slope[node] + tilt(next, node)) / cellSize ** 2;
      const dispersed = lower[node] * force[last] + middle[node] * force[node] + upper[node] * force[next];
      const psi = dispersed - DISPERSION_PARAMETER * gravity * h[node] ** 2 * bend;
      rate[node] = (lower[node] * rate[last] - psi) * perPivot[node];
    }
    for (let node = count - 2; node >= 0; node--) rate[node] += upper[node] * perPivot[node] * rate[node + 1];
  }
}
