// Okada (1985), Surface deformation due to shear and tensile faults in a half-space, equations 25, 26, 28 and 29.
import { RADIANS } from '../../src-common/sphere.ts';

/** A rectangle with an even slip. Metres and degrees. */
export interface Rectangle {
  /** Of the top edge. */
  depth: number;
  length: number;
  width: number;
  dip: number;
  /** Where the hanging wall moves to, anticlockwise from the strike: 90 is a thrust. */
  rake: number;
  slip: number;
}

/**
 * A fault that breaks the surface is buried by this share of its width. That does away with the cases R = 0,
 * R + ξ = 0 and R + η = 0, and changes the answer only as close as that to the trace.
 */
const LEAST_DEPTH = 1e-7;
/** Below this cosine of the dip, I₄ takes its form for a vertical fault. */
const VERTICAL = 1e-6;

/**
 * The surface's rise at a point measured from above the middle of the top edge: `along` the strike, and `across` it
 * towards the dip, which is to the right.
 */
export function okadaUplift(rectangle: Rectangle, poisson: number): (along: number, across: number) => number {
  const { length, width, dip, rake, slip } = rectangle;
  const [sin, cos] = [Math.sin(dip * RADIANS), Math.cos(dip * RADIANS)];
  const top = Math.max(rectangle.depth, LEAST_DEPTH * width);
  const bottom = top + width * sin;
  /** μ / (λ + μ). */
  const stiffness = 1 - 2 * poisson;
  const [strikeSlip, dipSlip] = [Math.cos, Math.sin].map((part) => (-slip * part(rake * RADIANS)) / (2 * Math.PI));

  /** `depth` is the corner's, which is Okada's d̃. */
  function corner(xi: number, eta: number, q: number, depth: number): number {
    const r = Math.sqrt(xi * xi + eta * eta + q * q);
    const x = Math.sqrt(xi * xi + q * q);
    // Where these sums cancel, the quotients keep their digits.
    const rPlusXi = xi < 0 ? (eta * eta + q * q) / (r - xi) : r + xi;
    const rPlusEta = eta < 0 ? (x * x) / (r - eta) : r + eta;
    const i4 =
      cos < VERTICAL
        ? (-stiffness * q) / (r + depth)
        : (stiffness * (Math.log(r + depth) - sin * Math.log(rPlusEta))) / cos;
    const i5TimesCos =
      xi === 0 ? 0 : 2 * stiffness * Math.atan((eta * (x + q * cos) + x * (r + x) * sin) / (xi * (r + x) * cos));
    const angle = q === 0 ? 0 : Math.atan((xi * eta) / (q * r));
    return (
      strikeSlip * ((depth * q) / (r * rPlusEta) + (q * sin) / rPlusEta + i4 * sin) +
      dipSlip * ((depth * q) / (r * rPlusXi) + sin * (angle - i5TimesCos))
    );
  }

  return (along, across) => {
    const upper = top * sin - across * cos;
    const q = -across * sin - top * cos;
    const [first, last] = [along + length / 2, along - length / 2];
    return (
      corner(first, upper + width, q, bottom) -
      corner(first, upper, q, top) -
      corner(last, upper + width, q, bottom) +
      corner(last, upper, q, top)
    );
  };
}

/** The same under a fault with no ends, from its dip slip. It does not depend on Poisson's ratio. */
export function planeStrainUplift(rectangle: Omit<Rectangle, 'length'>): (across: number) => number {
  const uplift = okadaUplift({ ...rectangle, length: 1e6 * (rectangle.width + rectangle.depth) }, 0.5);
  return (across) => uplift(0, across);
}

/** By the IASPEI standard. Rigidities are in Pa. */
export function momentMagnitude(parts: readonly (Rectangle & { rigidity: number })[]): number {
  const moment = parts.reduce((sum, each) => sum + each.rigidity * each.length * each.width * Math.abs(each.slip), 0);
  return (2 / 3) * (Math.log10(moment) - 9.1);
}
