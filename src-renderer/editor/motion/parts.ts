import type { FeatureKind, Section } from '../registry-types.ts';
import { featureSection } from '../sections/feature-section.tsx';
import { motion } from './motion-kind.tsx';

export const GROUND_FEATURES: FeatureKind[] = [motion];
export const GROUND_SECTIONS: Section[] = [featureSection(motion)];
