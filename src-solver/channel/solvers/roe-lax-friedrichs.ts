import { characteristic, roeWith, speedOf } from './roe.ts';

/** Each wave has the viscosity of its family's faster characteristic. */
export const roeLaxFriedrichs = roeWith("Roe's solver", (family, left, right, gravity, fan) => {
  const size = Math.max(
    Math.abs(characteristic(family, left, gravity)),
    Math.abs(characteristic(family, right, gravity)),
  );
  return 0.5 * (speedOf(family, fan) - size);
});
