import { Side } from '../fan.ts';
import { characteristic, roeWith, speedOf } from './roe.ts';

const middle = new Side();

/** A wave across which the characteristic speed rises through 0 is sent both ways. */
export const roeHartenHyman = roeWith("Roe's solver", (family, left, right, gravity, fan) => {
  const speed = speedOf(family, fan);
  middle.set(Math.max(left.depth + fan.slowFirst, 0), left.flow + fan.slowSecond);
  const before = characteristic(family, family < 0 ? left : middle, gravity);
  const after = characteristic(family, family < 0 ? middle : right, gravity);
  return before < 0 && after > 0 ? (before * (after - speed)) / (after - before) : Math.min(speed, 0);
});
