import { divideStep, unbalancedStep } from './bed-step.ts';
import { clamp, mix, TINY } from './numbers.ts';
import { supply, type Water } from './water.ts';

export interface Gravity {
  value: number;
  inverse: number;
}

/** The water that passes over the step. */
interface Layer {
  depth: number;
  velocity: number;
  celerity: number;
}

interface AtStep {
  /** How far the step stands above the lower water, m. */
  clear: number;
  massFlux: number;
  /** Δt / Δx. */
  ratio: number;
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
  /** The part of the bed step that acts as a slope, m. */
  submerged: number;
}

/** A front runs at u + 2c onto dry ground, and slows by about this many celerities of the water ahead of it. */
const FRONT_SLOWING = 8;

/** The inertial part of the steady jump is singular in critical flow, so it fades where |1 − Fr²| < 1 / this. */
const CRITICAL_FADE = 8;

/** The second-order correction is gone once a fall is this share of the water at the edge. */
const FALL_FADE = 0.01;

/** A step reflects in full once it stands this many of the water's energy heads above the surface. */
const WALL_HEADS = 2;

/** Einfeldt's bounds, widened continuously to the edge of the exact fan beside dry ground (George 2004). */
function waveSpeeds(left: Layer, right: Layer, gravity: number): Speeds {
  const weights = Math.max(left.celerity + right.celerity, TINY);
  const roeVelocity = (left.celerity * left.velocity + right.celerity * right.velocity) / weights;
  const roeCelerity = Math.sqrt(0.5 * gravity * (left.depth + right.depth));
  const leftFront = FRONT_SLOWING * left.celerity - (-right.velocity + 2 * right.celerity);
  const rightFront = left.velocity + 2 * left.celerity - FRONT_SLOWING * right.celerity;
  return {
    slow: Math.min(left.velocity - left.celerity, roeVelocity - roeCelerity, leftFront),
    fast: Math.max(right.velocity + right.celerity, roeVelocity + roeCelerity, rightFront),
  };
}

/** The height that water can run up, m, at this velocity towards the step. */
function climbOf(velocity: number, gravity: Gravity): number {
  return 0.5 * gravity.inverse * Math.max(velocity, 0) * velocity;
}

function layerOf(water: Water, blocked: number, gravity: Gravity): Layer {
  const depth = water.depth - blocked;
  return { depth, velocity: water.velocity, celerity: Math.sqrt(gravity.value * depth) };
}

function wholeLayer(water: Water): Layer {
  return { depth: water.depth, velocity: water.velocity, celerity: water.celerity };
}

/**
 * The momentum fluctuation from the blocked part of a cell's water. `away` is +1 where the step is on its left, else −1.
 * A step that rises little above the water is a stair of a sloping shore, which leaves its velocity alone. One that
 * stands well clear of it is a wall, and reflects a wave. Any step must reflect in proportion to the Courant number:
 * with less, an explicit step feeds energy into the water beside it.
 */
function againstStep(water: Water, blocked: number, away: number, edge: AtStep, gravity: Gravity): number {
  const squared = water.velocity * water.velocity;
  const celerity = water.celerity;
  const wallHeight = WALL_HEADS * (water.depth + 0.5 * gravity.inverse * squared);
  const clearShare = edge.clear / Math.max(wallHeight, TINY);
  const wallShare = clamp(clearShare * clearShare, edge.ratio * celerity, 1);
  const speed = celerity + Math.max(away * water.velocity, 0);
  const wall = water.perDepth * speed * (water.depth * water.velocity - edge.massFlux);
  return blocked * mix(away * squared, wall, wallShare);
}

/** The waves between two layers of water over a step that lies wholly under them. */
function solveLayers(left: Layer, right: Layer, step: number, slope: number, gravity: Gravity): EdgeSolution {
  const speeds = waveSpeeds(left, right, gravity.value);
  const inverseSpread = 1 / Math.max(speeds.fast - speeds.slow, TINY);
  const leftDischarge = left.depth * left.velocity;
  const rightDischarge = right.depth * right.velocity;
  const dischargeJump = rightDischarge - leftDischarge;
  const depthJump = right.depth - left.depth;

  // Mass: what is left of the jumps once the steady one, −Δb / (1 − Fr²), is taken out.
  const product = speeds.slow * speeds.fast;
  const inertia = clamp(left.velocity * right.velocity, 0, CRITICAL_FADE * Math.abs(product));
  const imbalance = product * (depthJump + slope) - inertia * slope;
  const slowWave = (imbalance - speeds.slow * dischargeJump) * inverseSpread;
  const fastWave = (speeds.fast * dischargeJump - imbalance) * inverseSpread;
  const subcritical = 0.5 * (leftDischarge + rightDischarge + (slowWave - fastWave));
  const wanted = speeds.slow > 0 ? leftDischarge : speeds.fast < 0 ? rightDischarge : subcritical;
  const massFlux = clamp(
    wanted,
    -supply(right.depth, right.celerity, -right.velocity, gravity.inverse),
    supply(left.depth, left.celerity, left.velocity, gravity.inverse),
  );

  // Momentum: the f-wave split of the flux difference and the bed force together (LeVeque 2002, chapter 17).
  const pressure = 0.5 * gravity.value * (left.depth + right.depth) * (depthJump + step);
  const momentumJump = rightDischarge * right.velocity - leftDischarge * left.velocity + pressure;
  const slowPart = (speeds.fast * dischargeJump - momentumJump) * inverseSpread;
  const fastPart = (momentumJump - speeds.slow * dischargeJump) * inverseSpread;
  const heldBack = (massFlux - wanted) * (wanted > 0 ? left.velocity : right.velocity);
  return {
    slowSpeed: speeds.slow,
    fastSpeed: speeds.fast,
    slowWave,
    fastWave,
    massFlux,
    submerged: step,
    intoLeft: Math.min(speeds.slow, 0) * slowPart + Math.min(speeds.fast, 0) * fastPart + heldBack,
    intoRight: Math.max(speeds.slow, 0) * slowPart + Math.max(speeds.fast, 0) * fastPart - heldBack,
    speedBound: Math.max(-speeds.slow, speeds.fast),
  };
}

/** Whether a step is taller than the water on top of it. Where it is not, `solveDeepEdge` gives the same for less. */
export function isTall(leftDepth: number, rightDepth: number, step: number): boolean {
  return Math.abs(step) > Math.min(leftDepth, rightDepth);
}

export function solveDeepEdge(leftCell: Water, rightCell: Water, step: number, gravity: Gravity): EdgeSolution {
  const slope = unbalancedStep(step, leftCell.frictionHead, rightCell.frictionHead);
  return solveLayers(wholeLayer(leftCell), wholeLayer(rightCell), step, slope, gravity);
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
  const leftClimb = climbOf(leftCell.velocity, gravity);
  const parts = divideStep(leftCell.depth, rightCell.depth, step, leftClimb, climbOf(-rightCell.velocity, gravity));
  const left = layerOf(leftCell, parts.blockedLeft, gravity);
  const right = layerOf(rightCell, parts.blockedRight, gravity);
  const slope = unbalancedStep(parts.submerged, leftCell.frictionHead, rightCell.frictionHead);
  const waves = solveLayers(left, right, parts.submerged, slope, gravity);
  const pull = left.depth + right.depth > 0 ? gravity.value * parts.fall : 0;
  const edge: AtStep = { clear: Math.abs(parts.fall), massFlux: waves.massFlux, ratio };
  // Water is not smooth over a fall, and a second-order correction there would pump speed into films.
  const joined = Math.max(1 - edge.clear / Math.max(FALL_FADE * (left.depth + right.depth), TINY), 0);
  const leftWall = againstStep(leftCell, parts.blockedLeft, -1, edge, gravity);
  const rightWall = againstStep(rightCell, parts.blockedRight, 1, edge, gravity);
  return {
    slowSpeed: waves.slowSpeed,
    fastSpeed: waves.fastSpeed,
    slowWave: joined * waves.slowWave,
    fastWave: joined * waves.fastWave,
    massFlux: waves.massFlux,
    submerged: waves.submerged,
    intoLeft: waves.intoLeft + leftWall + left.depth * Math.min(pull, 0),
    intoRight: waves.intoRight + rightWall + right.depth * Math.max(pull, 0),
    speedBound: waves.speedBound + ratio * Math.abs(pull),
  };
}

/** What `solveEdge` amounts to between two dry cells. */
export function dryEdge(): EdgeSolution {
  return {
    slowSpeed: 0,
    fastSpeed: 0,
    slowWave: 0,
    fastWave: 0,
    massFlux: 0,
    submerged: 0,
    intoLeft: 0,
    intoRight: 0,
    speedBound: 0,
  };
}
