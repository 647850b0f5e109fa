import { FILM, inverseDepth } from '../kernels/water.ts';

/** The water on one side of a border. A film has no velocity. */
export class Side {
  depth = 0;
  /** Discharge for each metre of width. */
  flow = 0;
  velocity = 0;
  /** The velocity across the reach. */
  across = 0;
  /** The head that friction takes over the cell's length, m. */
  frictionHead = 0;
  /** The part of the depth that is in equilibrium, and so makes no wave. */
  resting = 0;

  set(depth: number, flow: number): this {
    this.depth = depth;
    this.velocity = flow * inverseDepth(depth);
    this.flow = depth > FILM ? flow : 0;
    return this;
  }
}

/** What a border knows besides its two sides. */
export interface Border {
  gravity: number;
  /** The bed on the right above that on the left, m. Only a balanced solver is given one. */
  step: number;
  /** Δt / Δx. */
  ratio: number;
}

/**
 * The solution of a Riemann problem: two waves and the fluctuations into both cells, each with a first component (mass)
 * and a second (momentum). It is filled in place, since a run makes millions.
 */
export class Fan {
  slowSpeed = 0;
  slowFirst = 0;
  slowSecond = 0;
  fastSpeed = 0;
  fastFirst = 0;
  fastSecond = 0;
  leftFirst = 0;
  leftSecond = 0;
  rightFirst = 0;
  rightSecond = 0;
  /** No water here can end the step faster than this. */
  bound = 0;
  /** The depth on the border itself, from solvers that can serve Jin's method. */
  depth = 0;
  /** The part of the bed's step that acts as a slope, from Freshet's solver. */
  submerged = 0;

  clear(): void {
    this.submerged = 0;
    this.setSlow(0, 0, 0);
    this.setFast(0, 0, 0);
    this.sendLeft(0, 0);
    this.sendRight(0, 0);
    this.bound = 0;
  }

  setSlow(speed: number, first: number, second: number): void {
    this.slowSpeed = speed;
    this.slowFirst = first;
    this.slowSecond = second;
  }

  setFast(speed: number, first: number, second: number): void {
    this.fastSpeed = speed;
    this.fastFirst = first;
    this.fastSecond = second;
    this.bound = Math.max(Math.abs(this.slowSpeed), Math.abs(speed));
  }

  /** The fluctuation into the left cell, as so much of each wave. */
  sendLeft(slow: number, fast: number): void {
    this.leftFirst = slow * this.slowFirst + fast * this.fastFirst;
    this.leftSecond = slow * this.slowSecond + fast * this.fastSecond;
  }

  sendRight(slow: number, fast: number): void {
    this.rightFirst = slow * this.slowFirst + fast * this.fastFirst;
    this.rightSecond = slow * this.slowSecond + fast * this.fastSecond;
  }

  /** For waves that are jumps of the state: each goes the way of its speed (LeVeque 2002, chapter 4). */
  sendBySpeed(): void {
    this.sendLeft(Math.min(this.slowSpeed, 0), Math.min(this.fastSpeed, 0));
    this.sendRight(Math.max(this.slowSpeed, 0), Math.max(this.fastSpeed, 0));
  }
}

export interface RiemannSolver {
  /** As in a sentence. */
  title: string;
  /** Its waves are jumps of the flux, and not of the state. */
  hasFluxWaves?: boolean;
  /** It keeps depth from going negative, and so can wet and dry. */
  takesDry?: boolean;
  /** It has no middle wave, and so smears a tracer and the current across. */
  smears?: boolean;
  /** It fills in `Fan.depth`. */
  givesDepth?: boolean;
  /** It heeds `Side.resting`. */
  takesDeviations?: boolean;
  mostCourant?: number;
  solve(left: Side, right: Side, border: Border, fan: Fan): void;
}

export const momentumFlux = (depth: number, velocity: number, gravity: number): number =>
  depth * (velocity * velocity + 0.5 * gravity * depth);

/** The jump in the momentum flux with the bed's force, in a form that is exactly 0 in still water. */
export function momentumJump(left: Side, right: Side, gravity: number, step: number): number {
  const pressure = 0.5 * gravity * (left.depth + right.depth) * (right.depth - left.depth + step);
  return right.flow * right.velocity - left.flow * left.velocity + pressure;
}
