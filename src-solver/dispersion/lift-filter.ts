import { FivePointSystem } from './five-point-system.ts';
import { depthAtFace } from './grid-scheme.ts';
import type { Lattice } from './lattice.ts';
import type { Switches } from './switches.ts';

/** The most of its water that a cell may give to its neighbours at once. */
const MOST_GIVEN = 0.9;

/**
 * Ground that rises by ζ lifts the surface by less, and more widely: by s, where s − div(H² ∇s / 2) = ζ. That is the
 * exact ζ / cosh kH to the order of the equations, and makes no new highs or lows.
 */
export class LiftFilter {
  /** ζ, m. The caller sets it. */
  readonly lift: Float64Array;
  private readonly system: FivePointSystem;
  private readonly rise: Float64Array;

  constructor(
    private readonly lattice: Lattice,
    private readonly switches: Switches,
  ) {
    this.system = new FivePointSystem(lattice);
    [this.lift, this.rise] = [lattice.newField(), lattice.newField()];
  }

  /** What each depth must gain, once the water has ridden up on the ground. The gains sum to 0, and overwrite `lift`. */
  gains(depth: Float64Array): Float64Array {
    const { system, rise } = this;
    const { axes, count, cellSize } = this.lattice;
    system.diagonal.fill(1);
    axes.forEach(({ after }, axis) => {
      const [open, coupling] = [this.switches.open[axis], system.couplings[axis]];
      for (let node = 0; node < count; node++) {
        coupling[node] = open[node] ? 0.5 * (depthAtFace(depth[node], depth[after[node]]) / cellSize) ** 2 : 0;
        system.diagonal[node] += coupling[node];
        system.diagonal[after[node]] += coupling[node];
      }
    });
    system.factorise();
    system.solve(this.lift, rise, false);
    const gains = this.lift.fill(0);
    axes.forEach(({ after }, axis) => {
      const coupling = system.couplings[axis];
      for (let node = 0; node < count; node++) {
        const passed = coupling[node] * (rise[node] - rise[after[node]]);
        gains[node] -= passed;
        gains[after[node]] += passed;
      }
    });
    let share = 1;
    for (let node = 0; node < count; node++) {
      if (gains[node] < 0) share = Math.min(share, (MOST_GIVEN * depth[node]) / -gains[node]);
    }
    for (let node = 0; share < 1 && node < count; node++) gains[node] *= share;
    return gains;
  }
}
