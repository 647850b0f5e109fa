import { divideStep, unbalancedStep } from './bed-step.ts';
import { clamp, TINY } from './numbers.ts';
import { supply, type Water } from './water.ts';

export interface Gravity {
  value: number;
  root: number;
  inverse: number;
}

/** The water that passes over the step. */
interface Layer {
  depth: number;
  velocity: number;
  celerity: number;
}

interface Speeds {
  slow: number;
  fast: number;
}

/** A first-order solution at an edge, and the waves from which the second-order correction is made. */
export interface EdgeSolution {
  slowSpeed: number;
  fastSpeed: number;
  /** The mass components of the two f-waves, m²/s. Their momentum components are these times their speeds. */
  slowWave: number;
  fastWave: number;
  massFlux: number;
  /** The momentum fluctuations into the left and right cells, bed forces included, m³/s². */
  intoLeft: number;
  intoRight: number;
  /** No water that this edge touches can end the step faster than this, m/s. */
  speedBound: number;
}

/** A front runs at u + 2c onto dry ground, and slows by about this many celerities of the water ahead of it. */
const FRONT_SLOWING = 8;

/** The inertial part of the steady jump is singular in critical flow, so it fades where |1 − Fr²| < 1 / this. */
const CRITICAL_FADE = 8;

/** Einfeldt's bounds, widened continuously to the edge of the exact fan beside dry ground (George 2004). */
function waveSpeeds(left: Layer, right: Layer, gravity: number): Speeds {
  const weights = Math.max(left.celerity + right.celerity, TINY);
  const roeVelocity = (left.celerity * left.velocity + right.celerity * right.velocity) / weights;
  const roeCelerity = Math.sqrt(0.5 * gravity * (left.depth + right.depth));
  const leftFront = right.velocity - 2 * right.celerity + FRONT_SLOWING * left.celerity;
  const rightFront = left.velocity + 2 * left.celerity - FRONT_SLOWING * right.celerity;
  return {
    slow: Math.min(left.velocity - left.celerity, roeVelocity - roeCelerity, leftFront),
    fast: Math.max(right.velocity + right.celerity, roeVelocity + roeCelerity, rightFront),
  };
}

function layerOf(water: Water, blocked: number, gravity: Gravity): Layer {
  const depth = water.depth - blocked;
  return { depth, velocity: water.velocity, celerity: gravity.root * Math.sqrt(depth) };
}

/** The wave that a step reflects, by the share of the depth that it blocks. `away` is the velocity away from it. */
function reflection(water: Water, blocked: number, away: number, massFlux: number, gravity: Gravity): number {
  const speed = gravity.root * water.depth * water.inverseRoot + Math.max(away, 0);
  return blocked * water.inverseRoot * water.inverseRoot * speed * (water.depth * water.velocity - massFlux);
}

/**
 * An augmented solver after George (2008): two moving waves and a steady jump in depth over the bed step. Every term
 * vanishes in still water. `ratio` is Δt / Δx.
 */
export function solveEdge(
  leftCell: Water,
  rightCell: Water,
  step: number,
  gravity: Gravity,
  ratio: number,
): EdgeSolution {
  const parts = divideStep(leftCell.depth, rightCell.depth, step);
  const left = layerOf(leftCell, parts.blockedLeft, gravity);
  const right = layerOf(rightCell, parts.blockedRight, gravity);
  const speeds = waveSpeeds(left, right, gravity.value);
  const inverseSpread = 1 / Math.max(speeds.fast - speeds.slow, TINY);
  const leftDischarge = left.depth * left.velocity;
  const rightDischarge = right.depth * right.velocity;
  const dischargeJump = rightDischarge - leftDischarge;
  const depthJump = right.depth - left.depth;

  // Mass: what is left of the jumps once the steady one, −Δb / (1 − Fr²), is taken out.
  const slope = unbalancedStep(parts.submerged, leftCell.frictionHead, rightCell.frictionHead);
  const product = speeds.slow * speeds.fast;
  const inertia = clamp(left.velocity * right.velocity, 0, CRITICAL_FADE * Math.abs(product));
  const imbalance = product * (depthJump + slope) - inertia * slope;
  const slowWave = (imbalance - speeds.slow * dischargeJump) * inverseSpread;
  const fastWave = (speeds.fast * dischargeJump - imbalance) * inverseSpread;
  const subcritical = 0.5 * (leftDischarge + rightDischarge + (slowWave - fastWave));
  const massFlux = clamp(
    speeds.slow > 0 ? leftDischarge : speeds.fast < 0 ? rightDischarge : subcritical,
    -supply(right.depth, right.celerity, -right.velocity, gravity.inverse),
    supply(left.depth, left.celerity, left.velocity, gravity.inverse),
  );

  // Momentum: the f-wave split of the flux difference and the bed force together (LeVeque 2002, chapter 17).
  const depthSum = left.depth + right.depth;
  const pressure = 0.5 * gravity.value * depthSum * (depthJump + parts.submerged);
  const momentumJump = rightDischarge * right.velocity - leftDischarge * left.velocity + pressure;
  const slowPart = (speeds.fast * dischargeJump - momentumJump) * inverseSpread;
  const fastPart = (momentumJump - speeds.slow * dischargeJump) * inverseSpread;
  const leftWaves = Math.min(speeds.slow, 0) * slowPart + Math.min(speeds.fast, 0) * fastPart;
  const rightWaves = Math.max(speeds.slow, 0) * slowPart + Math.max(speeds.fast, 0) * fastPart;
  const pull = depthSum > 0 ? gravity.value * parts.fall : 0;
  const leftWall = reflection(leftCell, parts.blockedLeft, -left.velocity, massFlux, gravity);
  const rightWall = reflection(rightCell, parts.blockedRight, right.velocity, massFlux, gravity);
  return {
    slowSpeed: speeds.slow,
    fastSpeed: speeds.fast,
    slowWave,
    fastWave,
    massFlux,
    intoLeft: leftWaves + leftWall + left.depth * Math.min(pull, 0),
    intoRight: rightWaves + rightWall + right.depth * Math.max(pull, 0),
    speedBound: Math.max(-speeds.slow, speeds.fast) + ratio * Math.abs(pull),
  };
}
