import type { Section } from '../registry-types.ts';
import { dispersion } from './dispersion-section.tsx';

export const DISPERSION_SECTIONS: Section[] = [dispersion];
