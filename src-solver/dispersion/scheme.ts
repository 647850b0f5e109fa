/** The rate S at which dispersion changes the flows while the depths are frozen: (1 − D) S = −Ψ. */
export interface Scheme {
  /** Of a Runge–Kutta method: each one's weight, and how far into the step the next one looks. */
  readonly stages: [weight: number, ahead: number][];
  /** Takes in the depths and the switches of a new step, which stands for `length` seconds about `time`. */
  prepare(time: number, length: number): void;
  /** Sets the rates for these flows, along each axis. `isNear` says that it has just done so for much the same flows. */
  rates(flows: Float64Array[], rates: Float64Array[], isNear: boolean): void;
}
