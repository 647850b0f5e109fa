import type { Law } from '../law.ts';
import type { Acoustics } from '../problem.ts';
import { fillValue, refuseWaterEnds } from './scalar.ts';

/** p_t + K u_x = 0, ρ u_t + p_x = 0. */
export function acousticsLaw(problem: Acoustics): Law {
  refuseWaterEnds(problem, ['wall', 'open', 'periodic', 'value']);
  const { density, modulus } = problem;
  const [speed, impedance] = [Math.sqrt(modulus / density), Math.sqrt(modulus * density)];
  return {
    size: 2,
    mirror: [1, -1],
    fillGhost: fillValue,
    speedAt: () => speed,
    solve({ values: [pressure, velocity] }, [from, to], _, { fans }) {
      for (let border = from - 2; border <= to + 2; border++) {
        const squeeze = (pressure[border] - pressure[border - 1]) / impedance;
        const parting = velocity[border] - velocity[border - 1];
        fans[border].setSlow(-speed, 0.5 * impedance * (squeeze - parting), 0.5 * (parting - squeeze));
        fans[border].setFast(speed, 0.5 * impedance * (squeeze + parting), 0.5 * (parting + squeeze));
        fans[border].sendBySpeed();
      }
    },
    fluxAt: ({ values }, border, { intoLeft }) => modulus * values[1][border - 1] + intoLeft[0][border],
    jump: ({ values: left }, { values: right }) => [modulus * (right[1] - left[1]), (right[0] - left[0]) / density],
  };
}
