import type { Dispersion } from '../../src-common/dispersion.ts';
import type { Model } from '../../src-common/model.ts';
import type { Backend } from '../backends/backend.ts';
import type { Interlude, OpenInterlude } from '../interlude.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { openMovingGround } from '../motion/moving-ground.ts';
import * as L from '../passes/layout.ts';
import { GridScheme } from './grid-scheme.ts';
import { Lattice } from './lattice.ts';
import { LiftFilter } from './lift-filter.ts';
import { refuseUnsupported } from './limits.ts';
import { NodeWater } from './node-water.ts';
import type { Scheme } from './scheme.ts';
import { stillWaterOf, type StillWater } from './still-water.ts';
import { StripScheme, suitsStripScheme } from './strip-scheme.ts';
import { Switches } from './switches.ts';

/** BoussClaw's splitting: after each shallow-water step, the dispersive terms act on the flows for the same time. */
class DispersiveStep implements Interlude {
  private readonly still: StillWater;
  private readonly water: NodeWater;
  private readonly switches: Switches;
  private readonly gridScheme: GridScheme;
  private readonly stripScheme?: StripScheme;
  private readonly ground?: Interlude;
  private readonly liftFilter?: LiftFilter;
  private readonly first: Float64Array[];
  private readonly staged: Float64Array[];
  private readonly rates: Float64Array[];

  constructor(
    private readonly model: Model,
    dispersion: Dispersion,
    private readonly mesh: Mesh,
    private readonly backend: Backend,
  ) {
    const lattice = new Lattice(model, mesh.settings.network);
    this.still = stillWaterOf(model, dispersion, lattice);
    this.water = new NodeWater(lattice, mesh.levels[0], backend);
    this.switches = new Switches(lattice, this.still, dispersion.breaking);
    const parts = [lattice, this.switches, this.water.depth, model.numerics.gravity] as const;
    this.gridScheme = new GridScheme(...parts);
    if (suitsStripScheme(model, lattice)) this.stripScheme = new StripScheme(...parts);
    this.ground = openMovingGround(model, mesh, backend);
    if (this.ground) this.liftFilter = new LiftFilter(lattice, this.switches);
    const fields = (): Float64Array[] => lattice.axes.map(() => lattice.newField());
    [this.first, this.staged, this.rates] = [fields(), fields(), fields()];
  }

  /** One step's time. The back end takes it in two halves, one for each order of sweeping. */
  async reach(start: number, goal: number): Promise<number> {
    const { numerics, grid } = this.model;
    const { tally } = await this.backend.report();
    const speed = this.mesh.levels[0].tiles.reduce(
      (most, { slot }) => Math.max(most, tally[slot * L.TALLY_SIZE + L.TALLY_SPEED]),
      Math.sqrt(numerics.gravity * this.still.deepest),
    );
    const steps = Math.ceil(((goal - start) * speed) / (numerics.courant * grid.cellSize));
    const wanted = steps > 1 && speed < L.BROKEN_SPEED ? start + (goal - start) / steps : goal;
    const { groundTime } = this.mesh;
    const stop = (await this.ground?.reach(start, wanted)) ?? wanted;
    await this.spreadLift(groundTime);
    // With the flows half a step ahead of the depths from the start, the splitting is Strang's, of second order.
    if (start === 0) await this.disperse(0, stop / 2);
    return stop;
  }

  /** Of the ground's motion since a time, to where it stands now. */
  private async spreadLift(since: number): Promise<void> {
    const { mesh, water, liftFilter } = this;
    if (!liftFilter || !water.gather(liftFilter.lift, (tile) => mesh.lift?.inTile(tile, since, mesh.groundTime)))
      return;
    await water.read();
    this.switches.update(water);
    await water.deepen(liftFilter.gains(water.depth));
  }

  async follow(start: number, end: number): Promise<void> {
    const { groundTime } = this.mesh;
    await this.ground?.follow(start, end);
    await this.spreadLift(groundTime);
    await this.disperse(end, end - start);
  }

  private async disperse(time: number, length: number): Promise<void> {
    if (length === 0) return;
    await this.water.read();
    this.switches.update(this.water);
    const isBreaking = this.switches.breakWaves(this.water.depth);
    // The published stencil gives energy to the water at the rim of a breaking wave.
    const scheme = (!isBreaking && this.stripScheme) || this.gridScheme;
    scheme.prepare(time, length);
    this.integrate(scheme, length);
    this.water.writeFlows();
  }

  private integrate(scheme: Scheme, length: number): void {
    const { first, staged, rates } = this;
    const { flows } = this.water;
    flows.forEach((flow, axis) => first[axis].set(flow));
    scheme.stages.forEach(([weight, ahead], stage) => {
      scheme.rates(stage === 0 ? first : staged, rates, stage > 0);
      flows.forEach((flow, axis) => {
        const [rate, from, next] = [rates[axis], first[axis], staged[axis]];
        for (let node = 0; node < flow.length; node++) {
          flow[node] += weight * length * rate[node];
          next[node] = from[node] + ahead * length * rate[node];
        }
      });
    });
  }
}

/** It moves the ground too, since the water's answer to that is part of dispersion. */
export const openDispersion: OpenInterlude = (model, mesh, backend) => {
  if (!model.dispersion) return undefined;
  refuseUnsupported(model);
  return new DispersiveStep(model, model.dispersion, mesh, backend);
};
