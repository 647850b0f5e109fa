import type { Lattice } from './lattice.ts';
import type { Switches } from './switches.ts';

/**
 * A wave with a front this steep is a bore already, and stays one down to this share of the breaking height. Dispersion
 * that came back to such a front would give it energy.
 */
const [BORE_SLOPE, BORE_SHARE] = [1, 0.5];
/** On a plane, dispersion is off within this many depths of a breaking crest, or cells, and whole twice as far away. */
const [BREAKER_DEPTHS, BREAKER_CELLS] = [1.5, 2];

/** Turns dispersion off where waves break. */
export class Breaking {
  /** For each node, the cells along each axis to the breaking crest that is nearest in radii, and that one's radius. */
  private readonly offsets: Float64Array[];
  private readonly radius: Float64Array;
  private readonly radiiSquared: Float64Array;

  constructor(
    private readonly lattice: Lattice,
    private readonly switches: Switches,
    private readonly threshold: number,
  ) {
    this.offsets = [lattice.newField(), lattice.newField()];
    [this.radius, this.radiiSquared] = [lattice.newField(), lattice.newField()];
  }

  /** Says whether any wave breaks. */
  apply(depth: Float64Array): boolean {
    const { stillDepth, on } = this.switches;
    const crests: number[] = [];
    for (let node = 0; node < this.lattice.count; node++) {
      const height = Math.abs(depth[node] - stillDepth[node]);
      const most = this.threshold * stillDepth[node];
      if (on[node] === 0 || height < BORE_SHARE * most) continue;
      if (height >= most || this.isAtFront(node)) crests.push(node);
    }
    if (crests.length === 0) return false;
    if (this.lattice.axes.length === 1) this.breakWholeWaves(crests, depth);
    else this.breakAround(crests, depth);
    return true;
  }

  private forNeighbours(node: number, visit: (other: number, axis: number, way: number) => void): void {
    const { axes } = this.lattice;
    for (let axis = 0; axis < axes.length; axis++) {
      const [{ before, after }, open] = [axes[axis], this.switches.open[axis]];
      if (open[before[node]]) visit(before[node], axis, -1);
      if (open[node]) visit(after[node], axis, 1);
    }
  }

  private isAtFront(node: number): boolean {
    const { surface } = this.switches;
    let most = 0;
    this.forNeighbours(node, (other) => (most = Math.max(most, Math.abs(surface[other] - surface[node]))));
    return most > BORE_SLOPE * this.lattice.cellSize;
  }

  /** As BoussClaw does: outward from each crest for as long as the surface falls, and from troughs likewise. */
  private breakWholeWaves(crests: number[], depth: Float64Array): void {
    const { stillDepth, surface, on } = this.switches;
    for (const sign of [1, -1]) {
      const wave = new Set(crests.filter((node) => sign * (depth[node] - stillDepth[node]) > 0));
      for (const node of wave) {
        on[node] = 0;
        this.forNeighbours(node, (other) => sign * (surface[node] - surface[other]) > 0 && wave.add(other));
      }
    }
  }

  /**
   * On a plane that rule would follow a crest from one beach across the sea, and its ragged rim would make waves of its
   * own. So dispersion fades smoothly towards each crest instead.
   */
  private breakAround(queue: number[], depth: Float64Array): void {
    const { offsets, radius, radiiSquared } = this;
    const { stillDepth, on, strength } = this.switches;
    const [alongX, alongY] = offsets;
    radiiSquared.fill(2 ** 2);
    for (const node of queue) {
      const cells = (BREAKER_DEPTHS * Math.max(depth[node], stillDepth[node])) / this.lattice.cellSize;
      radius[node] = Math.max(cells, BREAKER_CELLS);
      radiiSquared[node] = alongX[node] = alongY[node] = 0;
    }
    let from = 0;
    const step = (to: number, axis: number, way: number): void => {
      const x = alongX[from] + (axis === 0 ? way : 0);
      const y = alongY[from] + (axis === 1 ? way : 0);
      const squared = (x * x + y * y) / radius[from] ** 2;
      if (squared >= radiiSquared[to]) return;
      [radiiSquared[to], radius[to], alongX[to], alongY[to]] = [squared, radius[from], x, y];
      queue.push(to);
    };
    for (from of queue) this.forNeighbours(from, step);
    for (const node of queue) {
      const beyond = Math.max(Math.sqrt(radiiSquared[node]) - 1, 0);
      strength[node] = beyond ** 2 * (3 - 2 * beyond);
      if (strength[node] === 0) on[node] = 0;
    }
  }
}
