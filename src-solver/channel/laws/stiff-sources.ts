import { frictionFactor } from '../../kernels/friction.ts';

/** The terms of q_t = push + f q⊥ − drag |q| q, for the flow along the reach and that across it. */
export interface Sources {
  pushAlong: number;
  pushAcross: number;
  coriolis: number;
  drag: number;
}

type Pair = [along: number, across: number];

/** Math.hypot is several times slower. */
const sizeOf = (along: number, across: number): number => Math.sqrt(along * along + across * across);

/** Solves q = known + weight · (the rate at q). Only the size of q needs Newton's method. */
function implicitStage(
  [along, across]: Pair,
  weight: number,
  { pushAlong, pushAcross, coriolis, drag }: Sources,
): Pair {
  const first = along + weight * pushAlong;
  const second = across + weight * pushAcross;
  const turn = weight * coriolis;
  const braking = weight * drag;
  const target = sizeOf(first, second);
  // Exact without rotation, and from above with it.
  let size = target * frictionFactor(braking * target);
  for (let round = 0; round < 20 && turn !== 0 && braking * size > 0; round++) {
    const held = 1 + braking * size;
    const length = sizeOf(held, turn);
    const step = (size * length - target) / (length + (size * braking * held) / length);
    size -= step;
    if (step <= 1e-14 * size) break;
  }
  const held = 1 + braking * size;
  const scale = 1 / (held * held + turn * turn);
  return [scale * (held * first + turn * second), scale * (held * second - turn * first)];
}

/** Beyond this many of friction's own times in a step, the trapezoidal stage would reverse the flow. */
const MOST_BRAKING = 2;

/** TR-BDF2 (LeVeque 2002, chapter 17): second order, and stable however stiff the friction. */
export function trBdf2(start: Pair, length: number, sources: Sources): Pair {
  const { pushAlong, pushAcross, coriolis, drag } = sources;
  const [along, across] = start;
  const braking = drag * sizeOf(along, across);
  if (braking * length > MOST_BRAKING) return implicitStage(start, length, sources);
  const quarter = length / 4;
  const explicit: Pair = [
    along + quarter * (pushAlong + coriolis * across - braking * along),
    across + quarter * (pushAcross - coriolis * along - braking * across),
  ];
  const half = implicitStage(explicit, quarter, sources);
  return implicitStage([half[0] + (half[0] - along) / 3, half[1] + (half[1] - across) / 3], length / 3, sources);
}
