/**
 * The adjoint of the shallow-water equations about still water (Davis, 2018), in the time s before the target is read:
 *
 *     ∂a₁/∂s = ∇·(c² (a₂, a₃)),   ∂a₂/∂s = ∂a₁/∂x − f a₃,   ∂a₃/∂s = ∂a₁/∂y + f a₂.
 *
 * The target's mean level is then ∫ (a₁ η + a₂ hu + a₃ hv) dA / `targetArea`, whichever s the water is taken at.
 * Leapfrog on a staggered grid damps nothing, so no wave that matters is lost on the way.
 */
import { cellArea } from '../../src-common/sphere.ts';
import { holderOf, inBasin, type Basin, type GuidedModel } from './basin.ts';

/** Each pass of smoothing adds a quarter of a cell squared to the target's variance along each axis. */
const SMOOTHING = 1 / 8;

export class AdjointWave {
  /** a₁, in the basin's cells. It starts at 1 in the target. */
  readonly level: Float64Array;
  /** a₂ and a₃, on its faces, s/m. */
  readonly flows: [Float64Array, Float64Array];
  /** m². */
  readonly targetArea: number = 0;
  /** What a step keeps of a cell's level, and gives it for each unit that its faces carry. */
  private readonly kept: Float64Array;
  private readonly gained: Float64Array;
  private readonly turning?: { cells: Float64Array; faces: Float64Array[]; turned: Float64Array };

  /** `step` is at most the basin's longest. `passes` smooth the target, since the grid carries short waves too slowly. */
  constructor(
    { grid, adjoint }: GuidedModel,
    readonly basin: Basin,
    readonly step: number,
    passes: number,
  ) {
    const { storage, outlet } = basin;
    const field = (): Float64Array => new Float64Array(storage.length);
    [this.level, this.flows, this.kept, this.gained] = [field(), [field(), field()], field(), field()];
    storage.forEach((area, cell) => {
      if (area === 0) return;
      const leaving = 0.5 * step * outlet[cell];
      this.kept[cell] = (area - leaving) / (area + leaving);
      this.gained[cell] = step / (area + leaving);
    });
    for (const cell of adjoint.cells) {
      if (!adjoint.sea[cell]) continue;
      const [holder, area] = [holderOf(basin, grid, cell), cellArea(grid, Math.floor(cell / grid.columns))];
      this.level[holder] += area / storage[holder];
      this.targetArea += area;
    }
    for (let pass = 0; pass < passes; pass++) this.smooth();
    if (basin.coriolis) this.turning = { ...turningWeights(basin, basin.coriolis), turned: field() };
  }

  /** Levels and flows both stand at the new time afterwards. */
  advance(steps: number): void {
    for (let done = 0; done < steps; done++) {
      this.push(done === 0 ? this.step / 2 : this.step, [0, 1]);
      this.fill();
    }
    if (steps > 0) this.push(this.step / 2, [1, 0]);
  }

  private wrap(values: Float64Array): void {
    const { grid, isPeriodic } = this.basin;
    const { columns, rows } = grid;
    for (let row = 0; isPeriodic[0] && row < rows; row++) {
      const first = inBasin(grid, 0, row);
      [values[first - 1], values[first + columns]] = [values[first + columns - 1], values[first]];
    }
    if (!isPeriodic[1]) return;
    values.copyWithin(0, rows * (columns + 2), (rows + 1) * (columns + 2));
    values.copyWithin((rows + 1) * (columns + 2), columns + 2, 2 * (columns + 2));
  }

  /** Through open faces only, keeping the integral. */
  private smooth(): void {
    const { level, basin } = this;
    const [before, storage] = [level.slice(), basin.storage.slice()];
    for (const values of [before, storage]) this.wrap(values);
    basin.storage.forEach((own, cell) => {
      if (own === 0) return;
      for (const { stride, carry } of basin.faces) {
        for (let side = 0; side < 2; side++) {
          const other = cell + (2 * side - 1) * stride;
          if (carry[cell + side * stride] === 0) continue;
          level[cell] += SMOOTHING * Math.min(1, storage[other] / own) * (before[other] - before[cell]);
        }
      }
    });
  }

  private push(time: number, axes: number[]): void {
    const { level } = this;
    this.wrap(level);
    for (const axis of axes) {
      const { stride, perDistance } = this.basin.faces[axis];
      const flow = this.flows[axis];
      for (let face = stride; face < flow.length; face++) {
        flow[face] += time * perDistance[face] * (level[face] - level[face - stride]);
      }
      this.turn(axis, axis === 0 ? -time : time);
    }
  }

  private turn(axis: number, time: number): void {
    if (!this.turning) return;
    const { cells, faces, turned } = this.turning;
    const [flow, other, weight] = [this.flows[axis], this.flows[1 - axis], faces[axis]];
    const [stride, across] = [this.basin.faces[axis].stride, this.basin.faces[1 - axis].stride];
    for (let cell = 0; cell < turned.length - across; cell++) {
      turned[cell] = cells[cell] * (other[cell] + other[cell + across]);
    }
    this.wrap(turned);
    for (let face = stride; face < flow.length; face++) {
      flow[face] += time * weight[face] * (turned[face] + turned[face - stride]);
    }
  }

  private fill(): void {
    const { level, kept, gained } = this;
    const [east, north] = this.flows;
    const [{ carry: carryX }, { carry: carryY, stride }] = this.basin.faces;
    for (let cell = stride; cell < level.length - stride; cell++) {
      const alongX = carryX[cell + 1] * east[cell + 1] - carryX[cell] * east[cell];
      const alongY = carryY[cell + stride] * north[cell + stride] - carryY[cell] * north[cell];
      level[cell] = kept[cell] * level[cell] + gained[cell] * (alongX + alongY);
    }
  }
}

/** Each pair of faces of a cell turns the other by one weight, so that the Coriolis force does no work on any bed. */
function turningWeights(basin: Basin, coriolis: number[]): { cells: Float64Array; faces: Float64Array[] } {
  const energies = basin.faces.map(({ carry, perDistance }) =>
    carry.map((value, face) => (value > 0 ? value / perDistance[face] : Infinity)),
  );
  const [alongX, alongY] = energies;
  const { stride } = basin.faces[1];
  const cells = basin.storage.map((area, cell) => {
    const least = Math.min(alongX[cell], alongX[cell + 1], alongY[cell], alongY[cell + stride]);
    return area > 0 && least < Infinity ? 0.25 * coriolis[Math.floor(cell / stride) - 1] * least : 0;
  });
  return { cells, faces: energies.map((values) => values.map((energy) => 1 / energy)) };
}
