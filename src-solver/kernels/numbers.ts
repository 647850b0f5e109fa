/** Marks a whole number, which the compiled kernels keep in an integer register. A plain `number` is a real. */
export type Int = number;

/** 0 or 1. On `cpu`, a procedure is compiled once for each value of such a parameter, which is a constant there. */
export type Bit = number;

/** Keeps a divisor from zero without changing any value that matters. */
export const TINY = 1e-12;

// The compiler has its own forms of these three.

/** The gap between 1 and the next real. */
export const roundOff = (): number => Number.EPSILON;

/** `value`, reversed if `by` is negative. Where `by` is zero it may be either. */
export const signed = (value: number, by: number): number => (by < 0 ? -value : value);

export const inverseCubeRoot = (value: number): number => 1 / Math.cbrt(value);

export function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}

export function mix(from: number, to: number, share: number): number {
  return from + share * (to - from);
}
