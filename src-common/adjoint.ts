export interface Adjoint {
  /** The window in which the waves matter, s. */
  start: number;
  end: number;
}
