import type { Section } from '../registry-types.ts';

export const DISPERSION_SECTIONS: Section[] = [];
