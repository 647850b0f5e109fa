import type { Lattice } from './lattice.ts';
import type { NodeWater } from './node-water.ts';
import type { StillWater } from './still-water.ts';

/** In water drawn down below this share of its still depth, the equations' shortest waves would outrun the time step. */
const LEAST_DEPTH_SHARE = 0.2;
/** How far a breaking wave reaches from its crest in two dimensions, in depths there. A whole solitary wave is less. */
const BREAKER_DEPTHS = 10;

/**
 * A wave with a front this steep is a bore already, and stays one down to this share of the breaking height. Dispersion
 * that came back to such a front would give it energy.
 */
const [BORE_SLOPE, BORE_SHARE] = [1, 0.5];

/** Decides afresh, from the water as it stands, where the dispersive terms act. */
export class Switches {
  /** The still depth h, m; 0 on land. */
  readonly stillDepth: Float64Array;
  /** Bed plus depth, m. */
  readonly surface: Float64Array;
  /** 1 at the nodes that are dispersive. */
  readonly on: Uint8Array;
  /** For each axis, 1 at the faces with deep water on both sides and nothing between. */
  readonly open: Uint8Array[];
  /** Whether a wave is breaking anywhere. */
  isBreaking = false;
  private readonly deep: Uint8Array;
  /** The cells over which breaking may still spread from each node that it has reached; else negative. */
  private readonly spread: Float64Array;

  constructor(
    private readonly lattice: Lattice,
    private readonly still: StillWater,
    private readonly breaking: number | false,
  ) {
    const flags = (): Uint8Array => new Uint8Array(lattice.count + 1);
    this.stillDepth = lattice.newField();
    this.surface = lattice.newField();
    this.spread = lattice.newField();
    this.on = flags();
    this.deep = flags();
    this.open = lattice.axes.map(flags);
  }

  update(water: NodeWater): void {
    const { stillDepth, surface, deep, on } = this;
    const { count, disturbed, axes } = this.lattice;
    const { levels, shoreDepth } = this.still;
    const { bed, depth } = water;
    for (let node = 0; node < count; node++) {
      const still = (stillDepth[node] = Math.max(levels[node] - bed[node], 0));
      surface[node] = bed[node] + depth[node];
      deep[node] = still > shoreDepth && depth[node] > Math.max(shoreDepth, LEAST_DEPTH_SHARE * still) ? 1 : 0;
      on[node] = deep[node] & ~disturbed[node];
    }
    axes.forEach((_, axis) => this.judgeFaces(axis, water));
    if (this.breaking !== false) this.breakWaves(this.breaking, water.depth);
  }

  /** A face that is not open is a wall to a node whose water cannot pass it. Otherwise that node is at the shore. */
  private judgeFaces(axis: number, { bed, depth }: NodeWater): void {
    const { deep, on, surface } = this;
    const { count, axes } = this.lattice;
    const [{ after, crests }, open] = [axes[axis], this.open[axis]];
    for (let node = 0; node < count; node++) {
      const next = after[node];
      // The Riemann solver takes a taller step partly as a wall, which the dispersive terms would work against.
      const isTall = Math.abs(bed[next] - bed[node]) > Math.min(depth[node], depth[next]);
      open[node] = isTall ? 0 : deep[node] & deep[next];
      if (open[node] === 1 || next === count || crests.has(node)) continue;
      if (bed[next] < surface[node]) on[node] = 0;
      if (bed[node] < surface[next]) on[next] = 0;
    }
    for (const [node, crest] of crests) {
      open[node] = 0;
      if (after[node] < count && Math.max(surface[node], surface[after[node]]) > crest) on[node] = on[after[node]] = 0;
    }
  }

  private isAtFront(node: number): boolean {
    const { surface, open, lattice } = this;
    const isSteep = (other: number): boolean =>
      Math.abs(surface[other] - surface[node]) > BORE_SLOPE * lattice.cellSize;
    return lattice.axes.some(
      ({ before, after }, axis) =>
        (open[axis][node] && isSteep(after[node])) || (open[axis][before[node]] && isSteep(before[node])),
    );
  }

  /** Turns dispersion off outward from each crest that is too high while the surface falls; from troughs likewise. */
  private breakWaves(threshold: number, depth: Float64Array): void {
    const { stillDepth, surface, on, open, spread } = this;
    const { count, axes, cellSize } = this.lattice;
    const triggers: number[] = [];
    for (let node = 0; node < count; node++) {
      const height = Math.abs(depth[node] - stillDepth[node]);
      const most = threshold * stillDepth[node];
      if (on[node] === 0 || height < BORE_SHARE * most) continue;
      if (height >= most || this.isAtFront(node)) triggers.push(node);
    }
    this.isBreaking = triggers.length > 0;
    if (!this.isBreaking) return;
    // Without a bound, a wave that breaks on one beach would lose its dispersion all along its crest.
    const cellsPerDepth = axes.length > 1 ? BREAKER_DEPTHS / cellSize : Infinity;
    for (const sign of [1, -1]) {
      const queue = triggers.filter((node) => sign * (depth[node] - stillDepth[node]) > 0);
      spread.fill(-1);
      for (const node of queue) spread[node] = cellsPerDepth * Math.max(depth[node], stillDepth[node]);
      const step = (from: number, to: number, isOpen: number): void => {
        const left = spread[from] - 1;
        if (!isOpen || left < 0 || left <= spread[to] || sign * (surface[from] - surface[to]) <= 0) return;
        spread[to] = left;
        queue.push(to);
      };
      for (const node of queue) {
        on[node] = 0;
        axes.forEach(({ before, after }, axis) => {
          step(node, before[node], open[axis][before[node]]);
          step(node, after[node], open[axis][node]);
        });
      }
    }
  }
}
