import type { RiemannSolver } from '../fan.ts';
import { hlle } from './hlle.ts';

/**
 * Depth and discharge are HLLE's. What the water carries is taken from the side of the middle wave that the border lies
 * on; that wave's speed has the sign of the mass flux, so this is the usual upwinding.
 */
export const hllc: RiemannSolver = { ...hlle, title: 'HLLC', smears: false };
