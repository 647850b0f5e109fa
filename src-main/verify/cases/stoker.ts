/** A dam fails above still water on a flat, frictionless bed (Stoker 1957, Water Waves). */
import { GRAVITY, formulaModel, sample, strip } from '../formula-model.ts';
import { between, lastFall, mean, misplacement, rootBetween } from '../measures.ts';
import type { Flow } from '../measures.ts';
import { defineCase, errorBelow, withinPercent } from '../verify-case.ts';
import { ritterFlow } from './ritter.ts';

const RESERVOIR = 10;
const TAILWATER = 2;
const DURATION = 40;
const grid = strip(-500, 500, 400);

/** The change of velocity across a bore between two depths, from the Rankine–Hugoniot conditions. */
export function velocityAcrossBore(behind: number, ahead: number, gravity: number): number {
  return (behind - ahead) * Math.sqrt((gravity / 2) * (1 / behind + 1 / ahead));
}

/** The uniform flow between the rarefaction and the bore. */
export function stokerPlateau(reservoir: number, tailwater: number, gravity: number): Flow & { boreSpeed: number } {
  const behindRarefaction = (depth: number): number => 2 * Math.sqrt(gravity) * (reservoir ** 0.5 - depth ** 0.5);
  const depth = rootBetween(
    tailwater,
    reservoir,
    (trial) => behindRarefaction(trial) - velocityAcrossBore(trial, tailwater, gravity),
  );
  const velocity = behindRarefaction(depth);
  return { depth, velocity, boreSpeed: (depth * velocity) / (depth - tailwater) };
}

const plateau = stokerPlateau(RESERVOIR, TAILWATER, GRAVITY);
const bore = plateau.boreSpeed * DURATION;

export const stoker = defineCase({
  name: 'stoker',
  title: 'Dam break onto a wet bed',
  checks: {
    profile: errorBelow(1, 'cells', 'Misplacement of the depth profile'),
    // Conservation fixes the plateau; only the ripples from the start disturb it.
    plateau: withinPercent(0.2, plateau.depth, 'm', 'Depth behind the bore'),
    bore: { description: 'Place of the bore', unit: 'm', expected: bore, tolerance: grid.cellSize },
  },
  async measure({ solve }) {
    const { depth } = await solve(
      formulaModel({ grid, duration: DURATION, level: (x) => (x < 0 ? RESERVOIR : TAILWATER) }),
    );
    const exact = sample(grid, (x) =>
      x > bore ? TAILWATER : Math.max(plateau.depth, ritterFlow(RESERVOIR, GRAVITY, x, DURATION).depth),
    );
    return {
      profile: misplacement(depth, exact),
      plateau: mean(between(grid, depth, 0.1 * bore, 0.9 * bore)),
      bore: lastFall(grid, depth, (plateau.depth + TAILWATER) / 2),
    };
  },
});
