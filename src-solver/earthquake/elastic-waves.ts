// Linear elasticity in plane strain by wave propagation, with the slip inside the Riemann problem (Vogl and LeVeque).
import type { Faces, FaultMesh } from './fault-mesh.ts';

export interface Rock {
  /** Pa. */
  rigidity: number;
  poisson: number;
  /** kg/m³. */
  density: number;
}

export const shearSpeed = ({ rigidity, density }: Rock): number => Math.sqrt(rigidity / density);
export const pressureSpeed = (rock: Rock): number =>
  shearSpeed(rock) * Math.sqrt((2 - 2 * rock.poisson) / (1 - 2 * rock.poisson));

/** A cell holds three stresses, over the rigidity, and two velocities. */
const [XX, YY, XY, U, V, FIELDS] = [0, 1, 2, 3, 4, 5];
/** A face holds the strengths of its pressure and shear waves, which go back against its normal or on along it. */
const [P_BACK, P_ON, S_BACK, S_ON, WAVES] = [0, 1, 2, 3, 4];

/** Half of a wave as the correction takes it. The equations are linear and make no shocks, so it needs no limiter. */
const halfSlope = (wave: number, upwind: number): number => wave / 3 + upwind / 6;

/** The rock round a fault, at rest at first. */
export class ElasticWaves {
  /** How far the surface has risen above each column, m. */
  readonly uplift: Float64Array;
  private readonly state: Float64Array;
  /** The state as the faces of each direction see it: half a step on, by the waves of the other direction. */
  private readonly forRows: Float64Array;
  private readonly forColumns: Float64Array;
  /** Of one line, with a face to spare at each end. */
  private readonly waves: Float64Array;
  private readonly cp: number;
  private readonly cs: number;
  /** λ + 2μ, over μ. */
  private readonly stiffness: number;

  constructor(
    private readonly mesh: FaultMesh,
    rock: Rock,
  ) {
    [this.state, this.forRows, this.forColumns] = [0, 1, 2].map(() => new Float64Array(FIELDS * mesh.areas.length));
    this.waves = new Float64Array(WAVES * (Math.max(mesh.alongRows.cells, mesh.upColumns.cells) + 3));
    this.uplift = new Float64Array(mesh.surface.length);
    [this.cp, this.cs] = [pressureSpeed(rock), shearSpeed(rock)];
    this.stiffness = (this.cp / this.cs) ** 2;
  }

  /**
   * Meanwhile the hanging wall slips up the dip at `slipRate`, m/s. The step is unsplit: on a curved grid, splitting
   * makes momentum out of the lasting stress, and the surface drifts.
   */
  advance(dt: number, slipRate: number): void {
    const { forRows, forColumns } = this;
    const { alongRows, upColumns } = this.mesh;
    this.predict(alongRows, forColumns, dt / 2, slipRate);
    this.predict(upColumns, forRows, dt / 2, slipRate);
    this.correct(alongRows, forRows, dt, slipRate);
    this.correct(upColumns, forColumns, dt, slipRate);
  }

  /** Splits a jump in the state into the waves of a face. */
  private split(at: number, nx: number, ny: number, xx: number, yy: number, xy: number, u: number, v: number): void {
    const { waves, cp, cs } = this;
    const normalStrain = (xx * nx * nx + yy * ny * ny + 2 * xy * nx * ny) / this.stiffness;
    const shearStrain = (yy - xx) * nx * ny + xy * (nx * nx - ny * ny);
    const opening = (u * nx + v * ny) / cp;
    const sliding = (v * nx - u * ny) / cs;
    waves[at + P_BACK] = 0.5 * (normalStrain + opening);
    waves[at + P_ON] = 0.5 * (normalStrain - opening);
    waves[at + S_BACK] = 0.5 * (shearStrain + sliding);
    waves[at + S_ON] = 0.5 * (shearStrain - sliding);
  }

  /** The outer faces have none, and so let waves out. Gives the face that slips, or -1. */
  private findWaves(q: Float64Array, faces: Faces, line: number, slipRate: number): number {
    const { cells, step, lineStep, normalX, normalY } = faces;
    const { waves } = this;
    const { fault, upColumns } = this.mesh;
    waves.fill(0, WAVES * (cells + 1), WAVES * (cells + 3));
    for (let face = 1; face < cells; face++) {
      const index = line * (cells + 1) + face;
      const ahead = FIELDS * (line * lineStep + face * step);
      const behind = ahead - FIELDS * step;
      this.split(
        WAVES * (face + 1),
        normalX[index],
        normalY[index],
        q[ahead + XX] - q[behind + XX],
        q[ahead + YY] - q[behind + YY],
        q[ahead + XY] - q[behind + XY],
        q[ahead + U] - q[behind + U],
        q[ahead + V] - q[behind + V],
      );
    }
    if (faces !== upColumns) return -1;
    // Above the surface lies the rock's mirror image, with the opposite traction.
    const top = FIELDS * (line + (cells - 1) * step);
    const surface = WAVES * (cells + 1);
    this.split(surface, 0, 1, 0, -2 * q[top + YY], -2 * q[top + XY], 0, 0);
    waves[surface + WAVES + P_BACK] = waves[surface - WAVES + P_ON];
    waves[surface + WAVES + S_BACK] = waves[surface - WAVES + S_ON];
    if (line < fault.first || line > fault.last) return -1;
    // The slip is the part of the jump in velocity that no wave carries away. The traction stays continuous.
    waves[WAVES * (fault.face + 1) + S_BACK] -= (0.5 * slipRate) / this.cs;
    waves[WAVES * (fault.face + 1) + S_ON] += (0.5 * slipRate) / this.cs;
    return fault.face;
  }

  /** Godunov's step in one direction. */
  private predict(faces: Faces, into: Float64Array, dt: number, slipRate: number): void {
    const { cells, step, lineStep, normalX, normalY, lengths } = faces;
    const { waves, cp, cs, stiffness } = this;
    into.set(this.state);
    for (let line = 0; line < faces.lines; line++) {
      this.findWaves(this.state, faces, line, slipRate);
      for (let face = 1; face <= cells; face++) {
        const index = line * (cells + 1) + face;
        const behind = line * lineStep + (face - 1) * step;
        const at = WAVES * (face + 1);
        const nx = normalX[index];
        const ny = normalY[index];
        const swept = dt * lengths[index];
        const pBack = waves[at + P_BACK];
        const sBack = waves[at + S_BACK];
        this.push(into, behind, swept, nx, ny, stiffness * pBack, sBack, cp * pBack, cs * sBack);
        if (face === cells) break;
        const pOn = waves[at + P_ON];
        const sOn = waves[at + S_ON];
        this.push(into, behind + step, swept, nx, ny, stiffness * pOn, sOn, -cp * pOn, -cs * sOn);
      }
    }
  }

  /** Adds to the state the fluxes of one direction, with their corrections of second order. */
  private correct(faces: Faces, q: Float64Array, dt: number, slipRate: number): void {
    const { cells, step, lineStep, normalX, normalY, lengths } = faces;
    const { waves, state, cp, cs, stiffness } = this;
    const { areas, upColumns } = this.mesh;
    for (let line = 0; line < faces.lines; line++) {
      const slipping = this.findWaves(q, faces, line, slipRate);
      for (let face = 0; face <= cells; face++) {
        const index = line * (cells + 1) + face;
        const behind = line * lineStep + Math.max(face - 1, 0) * step;
        const ahead = line * lineStep + Math.min(face, cells - 1) * step;
        const at = WAVES * (face + 1);
        const nx = normalX[index];
        const ny = normalY[index];
        const swept = dt * lengths[index];
        const perSpeed = (2 * swept) / (areas[behind] + areas[ahead]);
        const pKept = 1 - cp * perSpeed;
        const sKept = 1 - cs * perSpeed;
        // How much of each wave lies between the cell behind and the face.
        const pBack = waves[at + P_BACK] - pKept * halfSlope(waves[at + P_BACK], waves[at + WAVES + P_BACK]);
        const sBack = waves[at + S_BACK] - sKept * halfSlope(waves[at + S_BACK], waves[at + WAVES + S_BACK]);
        const pOn = pKept * halfSlope(waves[at + P_ON], waves[at - WAVES + P_ON]);
        const sOn = sKept * halfSlope(waves[at + S_ON], waves[at - WAVES + S_ON]);
        const from = FIELDS * behind;
        const tractionX = q[from + XX] * nx + q[from + XY] * ny;
        const tractionY = q[from + XY] * nx + q[from + YY] * ny;
        const pull = tractionX * nx + tractionY * ny + stiffness * (pBack + pOn);
        const drag = tractionY * nx - tractionX * ny + sBack + sOn;
        const across = q[from + U] * nx + q[from + V] * ny + cp * (pBack - pOn);
        const along = q[from + V] * nx - q[from + U] * ny + cs * (sBack - sOn);
        if (face > 0) this.push(state, behind, swept, nx, ny, pull, drag, across, along);
        if (face < cells)
          this.push(state, ahead, -swept, nx, ny, pull, drag, across, along + (face === slipping ? slipRate : 0));
        else if (faces === upColumns) this.uplift[line] += dt * across;
      }
    }
  }

  /** What a face's traction and velocity, along its normal and along itself, do to the cell behind it. */
  private push(
    q: Float64Array,
    cell: number,
    swept: number,
    nx: number,
    ny: number,
    pull: number,
    drag: number,
    across: number,
    along: number,
  ): void {
    const share = swept / this.mesh.areas[cell];
    const u = share * (across * nx - along * ny);
    const v = share * (across * ny + along * nx);
    const swelling = (this.stiffness - 2) * share * across;
    const perDensity = share * this.cs * this.cs;
    const at = FIELDS * cell;
    q[at + XX] += swelling + 2 * u * nx;
    q[at + YY] += swelling + 2 * v * ny;
    q[at + XY] += u * ny + v * nx;
    q[at + U] += perDensity * (pull * nx - drag * ny);
    q[at + V] += perDensity * (pull * ny + drag * nx);
  }
}
