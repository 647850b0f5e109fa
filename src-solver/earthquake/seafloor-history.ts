import { ElasticWaves, pressureSpeed, type Rock } from './elastic-waves.ts';
import { faultMesh, type FaultSection } from './fault-mesh.ts';

const COURANT = 0.9;

export interface SlipEvent extends FaultSection {
  /** Of the hanging wall up the dip, m. */
  slip: number;
  riseTime: number;
}

export interface Recording {
  /** The fault's width over the finest cell. */
  cells: number;
  /** How far beyond the fault's edges the surface is wanted, m. */
  reach: number;
  /** Rising, s. */
  times: number[];
}

/** The share of a slip that is done so long after it began. */
export const slippedShare = (elapsed: number, riseTime: number): number =>
  elapsed >= riseTime ? 1 : Math.max(0, elapsed) / (riseTime || 1);

/** The surface's rise at each time, at places down the dip from above the top edge, m. */
export function seafloorHistory(
  event: SlipEvent,
  rock: Rock,
  { cells, reach, times }: Recording,
): { places: Float64Array; uplifts: Float64Array[] } {
  // No echo of the grid's edge comes back in time.
  const far = reach + (pressureSpeed(rock) * times.at(-1)!) / 2;
  const mesh = faultMesh(event, cells, reach, far);
  const waves = new ElasticWaves(mesh, rock);
  const longest = (COURANT * mesh.narrowest) / pressureSpeed(rock);
  let slipped = 0;
  const uplifts = times.map((time, index) => {
    const from = times[index - 1] ?? 0;
    const steps = Math.ceil((time - from) / longest);
    const dt = (time - from) / steps;
    for (let step = 1; step <= steps; step++) {
      const total = event.slip * slippedShare(from + step * dt, event.riseTime);
      waves.advance(dt, (total - slipped) / dt);
      slipped = total;
    }
    return waves.uplift.slice();
  });
  return { places: mesh.surface, uplifts };
}
