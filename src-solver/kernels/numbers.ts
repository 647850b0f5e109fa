/** Marks a whole number, which the compiled kernels keep in an integer register. A plain `number` is a real. */
export type Int = number;

/** Keeps a divisor from zero without changing any value that matters. */
export const TINY = 1e-12;

export function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}

export function mix(from: number, to: number, share: number): number {
  return from + share * (to - from);
}
