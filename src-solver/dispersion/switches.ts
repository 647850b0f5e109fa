import { Breaking } from './breaking.ts';
import type { Lattice } from './lattice.ts';
import type { NodeWater } from './node-water.ts';
import type { StillWater } from './still-water.ts';

/** In water drawn down below this share of its still depth, the equations' shortest waves would outrun the time step. */
const LEAST_DEPTH_SHARE = 0.2;

/** Decides afresh, from the water as it stands, where the dispersive terms act. */
export class Switches {
  /** The still depth h, m; 0 on land. */
  readonly stillDepth: Float64Array;
  /** Bed plus depth, m. */
  readonly surface: Float64Array;
  /** 1 at the nodes that are dispersive. */
  readonly on: Uint8Array;
  /** The share of the dispersive terms that acts at those. */
  readonly strength: Float64Array;
  /** For each axis, 1 at the faces with deep water on both sides and nothing between. */
  readonly open: Uint8Array[];
  private readonly deep: Uint8Array;
  private readonly breaking?: Breaking;

  constructor(
    private readonly lattice: Lattice,
    private readonly still: StillWater,
    threshold: number | false,
  ) {
    const flags = (): Uint8Array => new Uint8Array(lattice.count + 1);
    this.stillDepth = lattice.newField();
    this.surface = lattice.newField();
    this.strength = lattice.newField();
    this.on = flags();
    this.deep = flags();
    this.open = lattice.axes.map(flags);
    if (threshold !== false) this.breaking = new Breaking(lattice, this, threshold);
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
    this.strength.fill(1);
  }

  /** After `update`. Says whether any wave breaks. */
  breakWaves(depth: Float64Array): boolean {
    return this.breaking?.apply(depth) ?? false;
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
}
