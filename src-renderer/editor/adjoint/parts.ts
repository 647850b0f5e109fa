import type { FeatureKind, Section } from '../registry-types.ts';
import { candidate } from './candidate.tsx';
import { target, targetSection } from './target.tsx';

export const ADJOINT_FEATURES: FeatureKind[] = [target, candidate];
export const ADJOINT_SECTIONS: Section[] = [targetSection];
