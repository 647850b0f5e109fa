import type { Lattice } from './lattice.ts';

/** Of the solution, in its energy norm. The error of the differences is greater. */
const TOLERANCE = 1e-4;
const MOST_ITERATIONS = 1000;
/** The share of the fill-in that the factors move to the diagonal (Gustafsson 1978). */
const MODIFICATION = 0.97;
/** Keeps the fringe of a solution from fading into subnormal numbers, which are slow. */
const FLOOR = 1e-100;

/**
 * A symmetric, positive definite system that joins each node to its neighbours. It is solved by conjugate gradients
 * with modified incomplete Cholesky factors, which on a strip are exact.
 */
export class FivePointSystem {
  readonly diagonal: Float64Array;
  /** For each axis, the negated entry for each face. */
  readonly couplings: Float64Array[];
  private readonly before: Int32Array[];
  private readonly after: Int32Array[];
  private readonly perPivot: Float64Array;
  private readonly residual: Float64Array;
  private readonly direction: Float64Array;
  private readonly work: Float64Array;
  /** The squared norm that the residual must come under. */
  private goal = 0;

  constructor(private readonly lattice: Lattice) {
    const { axes, count } = lattice;
    const neighbours = (way: 'before' | 'after'): Int32Array[] =>
      [0, 1].map((axis) => axes[axis]?.[way] ?? new Int32Array(count).fill(count));
    [this.before, this.after] = [neighbours('before'), neighbours('after')];
    this.couplings = [lattice.newField(), lattice.newField()];
    this.diagonal = lattice.newField();
    this.perPivot = lattice.newField();
    this.residual = lattice.newField();
    this.direction = lattice.newField();
    this.work = lattice.newField();
  }

  /** To be called once the entries are set. The factors leave out the faces of periodic edges. */
  factorise(): void {
    const { diagonal, perPivot, before, after, couplings } = this;
    for (let node = 0; node < this.lattice.count; node++) {
      let pivot = diagonal[node];
      for (let axis = 0; axis < 2; axis++) {
        const last = before[axis][node];
        if (last > node) continue;
        const coupling = couplings[axis][last];
        const other = after[1 - axis][last] > last ? couplings[1 - axis][last] : 0;
        pivot -= coupling * (coupling + MODIFICATION * other) * perPivot[last];
      }
      perPivot[node] = 1 / (pivot > 0.01 * diagonal[node] ? pivot : diagonal[node]);
    }
  }

  /** Puts the product in `work`, and gives its inner product with the values. */
  private multiply(values: Float64Array): number {
    const { diagonal, work } = this;
    const [[west, south], [east, north], [alongX, alongY]] = [this.before, this.after, this.couplings];
    let product = 0;
    for (let node = 0, { count } = this.lattice; node < count; node++) {
      const w = west[node];
      const s = south[node];
      const around =
        alongX[w] * values[w] +
        alongY[s] * values[s] +
        alongX[node] * values[east[node]] +
        alongY[node] * values[north[node]];
      product += values[node] * (work[node] = diagonal[node] * values[node] - around);
    }
    return product;
  }

  /** Puts the factors' solution for the residual in `work`, and gives the inner product of the two. */
  private precondition(): number {
    const { perPivot, residual, work } = this;
    const { count } = this.lattice;
    const [[west, south], [east, north], [alongX, alongY]] = [this.before, this.after, this.couplings];
    // A neighbour along the first axis is the node just done.
    let last = 0;
    for (let node = 0; node < count; node++) {
      const w = west[node];
      const s = south[node];
      const scale = perPivot[node];
      const known = (residual[node] + FLOOR + (s < node ? alongY[s] * work[s] : 0)) * scale;
      work[node] = last = w < node ? known + scale * alongX[w] * last : known;
    }
    let product = 0;
    for (let node = count - 1; node >= 0; node--) {
      const e = east[node];
      const n = north[node];
      const known = work[node] + (n > node ? perPivot[node] * alongY[node] * work[n] : 0);
      work[node] = last = e > node ? known + perPivot[node] * alongX[node] * last : known;
      product += residual[node] * last;
    }
    return product;
  }

  /** With `isNear`, it starts from the last solution, which is in `solution`, and keeps to that one's tolerance. */
  solve(given: Float64Array, solution: Float64Array, isNear: boolean): void {
    const { residual, direction, work } = this;
    const { count } = this.lattice;
    if (isNear) {
      this.multiply(solution);
      for (let node = 0; node < count; node++) residual[node] = given[node] - work[node];
    } else {
      solution.fill(0);
      residual.set(given);
    }
    let norm = this.precondition();
    this.goal = Math.max(TOLERANCE ** 2 * norm, isNear ? this.goal : FLOOR);
    direction.set(work);
    for (let iteration = 0; norm > this.goal; iteration++) {
      if (iteration === MOST_ITERATIONS) throw new Error('The dispersive pressure could not be solved for.');
      const stride = norm / this.multiply(direction);
      for (let node = 0; node < count; node++) {
        solution[node] += stride * direction[node];
        residual[node] -= stride * work[node];
      }
      const last = norm;
      norm = this.precondition();
      const kept = norm / last;
      for (let node = 0; node < count; node++) direction[node] = work[node] + kept * direction[node];
    }
  }
}
