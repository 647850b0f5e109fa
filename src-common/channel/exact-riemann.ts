/** The exact Riemann problem of shallow water on a level bed, dry states included (Toro 2001, chapters 5 and 6). */

export interface Flow {
  depth: number;
  velocity: number;
}

export interface ExactWave {
  kind: 'shock' | 'rarefaction' | 'none';
  /** The speeds of its side next to the outer state, and of that next to the middle one. A shock's are alike. */
  head: number;
  tail: number;
}

export interface ExactSolution {
  /** A dry middle is at rest. */
  middle: Flow;
  /** The left one, then the right one. A dry side has none. */
  waves: [ExactWave, ExactWave];
  /** At x / t. */
  at(speed: number): Flow;
}

const DRY: Flow = { depth: 0, velocity: 0 };

/** The velocity that is lost across a left wave, or gained across a right one, from water `outer` deep to `depth`. */
export function velocityChange(outer: number, depth: number, gravity: number): number {
  if (depth <= outer) return 2 * (Math.sqrt(gravity * depth) - Math.sqrt(gravity * outer));
  return (depth - outer) * Math.sqrt(0.5 * gravity * (1 / depth + 1 / outer));
}

function slopeOfChange(outer: number, depth: number, gravity: number): number {
  if (depth <= outer) return Math.sqrt(gravity / depth);
  const root = Math.sqrt(0.5 * gravity * (1 / depth + 1 / outer));
  return root - (gravity * (depth - outer)) / (4 * root * depth * depth);
}

function middleOf(left: Flow, right: Flow, gravity: number): Flow {
  const parting = right.velocity - left.velocity;
  const celerity = 0.5 * (Math.sqrt(gravity * left.depth) + Math.sqrt(gravity * right.depth)) - 0.25 * parting;
  if (left.depth === 0 || right.depth === 0 || celerity <= 0) return DRY;
  const shallower = Math.min(left.depth, right.depth);
  // Two rarefactions give the answer, or a depth above it. The residual is concave, so Newton then rises to the root.
  let depth = (celerity * celerity) / gravity;
  for (let turn = 0; turn < 100 && depth >= shallower; turn++) {
    const residual = velocityChange(left.depth, depth, gravity) + velocityChange(right.depth, depth, gravity) + parting;
    const step = residual / (slopeOfChange(left.depth, depth, gravity) + slopeOfChange(right.depth, depth, gravity));
    depth = Math.max(depth - step, shallower);
    if (Math.abs(step) <= 1e-9 * depth) break;
  }
  const [lost, gained] = [velocityChange(left.depth, depth, gravity), velocityChange(right.depth, depth, gravity)];
  // The deeper side's curve is the flatter one, so rounding matters less on it.
  return { depth, velocity: left.depth > right.depth ? left.velocity - lost : right.velocity + gained };
}

/** `side` is −1 for the left wave and +1 for the right one. */
function waveOf(outer: Flow, middle: Flow, side: number, gravity: number): ExactWave {
  if (outer.depth === 0) return { kind: 'none', head: side * Infinity, tail: side * Infinity };
  const celerity = Math.sqrt(gravity * outer.depth);
  if (middle.depth > outer.depth) {
    const speed =
      outer.velocity + side * Math.sqrt((0.5 * gravity * middle.depth * (middle.depth + outer.depth)) / outer.depth);
    return { kind: 'shock', head: speed, tail: speed };
  }
  const tail = outer.velocity - side * (2 * celerity - 3 * Math.sqrt(gravity * middle.depth));
  return { kind: 'rarefaction', head: outer.velocity + side * celerity, tail };
}

function inFan(outer: Flow, side: number, speed: number, gravity: number): Flow {
  const celerity = (2 * Math.sqrt(gravity * outer.depth) + side * (speed - outer.velocity)) / 3;
  return { depth: (celerity * celerity) / gravity, velocity: speed - side * celerity };
}

export function exactRiemann(left: Flow, right: Flow, gravity: number): ExactSolution {
  const middle = middleOf(left, right, gravity);
  const [first, second] = [waveOf(left, middle, -1, gravity), waveOf(right, middle, 1, gravity)];
  const at = (speed: number): Flow => {
    if (speed <= first.head) return left;
    if (speed < first.tail) return inFan(left, -1, speed, gravity);
    if (speed >= second.head) return right;
    return speed > second.tail ? inFan(right, 1, speed, gravity) : middle;
  };
  return { middle, waves: [first, second], at };
}
