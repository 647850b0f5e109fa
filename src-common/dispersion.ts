/** The Boussinesq equations of Kim, Pedersen, Løvholt and LeVeque (2017), in place of the shallow-water ones. */
export interface Dispersion {
  /** A wave breaks once its height is this share of the still depth. False: never. */
  breaking: number | false;
  /** Shallower water has no dispersion, m. Default: a tenth of the greatest still depth, or a cell's width if less. */
  shoreDepth?: number;
  /** The level that the waves ride on, m. Default: for each body of water, its median level at the start. */
  stillLevel?: number;
}

/** Their B, which makes the phase speed the [2, 2] Padé approximant of Airy's. */
export const DISPERSION_PARAMETER = 1 / 15;

export const DEFAULT_DISPERSION = { breaking: 0.8 } satisfies Dispersion;
