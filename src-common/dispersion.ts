export interface Dispersion {
  /** The dispersion parameter B. */
  parameter: number;
}
