import type { FeatureKind, Section } from '../registry-types.ts';

export const ADJOINT_FEATURES: FeatureKind[] = [];
export const ADJOINT_SECTIONS: Section[] = [];
