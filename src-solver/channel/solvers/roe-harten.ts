import { roeWith, speedOf } from './roe.ts';

/** Harten's δ, as a share of the celerity. He leaves it to be tuned. */
const ROUNDING = 0.5;

/** The size of a speed is rounded off near 0, so that no wave is without viscosity. */
export const roeHarten = roeWith("Roe's solver", (family, _left, _right, _gravity, fan) => {
  const speed = speedOf(family, fan);
  const width = 0.5 * ROUNDING * (fan.fastSpeed - fan.slowSpeed);
  const size = Math.abs(speed) >= width ? Math.abs(speed) : (speed * speed + width * width) / (2 * width);
  return 0.5 * (speed - size);
});
