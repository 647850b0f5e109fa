import type { FeatureKind, Section } from '../registry-types.ts';

export const GROUND_FEATURES: FeatureKind[] = [];
export const GROUND_SECTIONS: Section[] = [];
