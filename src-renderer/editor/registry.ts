import { dam } from './features/dam.tsx';
import { gauge } from './features/gauge.tsx';
import { inflow } from './features/inflow.tsx';
import { profileTool } from './features/profile.tsx';
import { region } from './features/region.tsx';
import { water } from './features/water.tsx';
import type { DrawTool, FeatureKind, Section } from './registry-types.ts';
import { edges } from './sections/edges.tsx';
import { featureSection } from './sections/feature-section.tsx';
import { general } from './sections/general.tsx';
import { grid } from './sections/grid.tsx';
import { rain } from './sections/rain.tsx';
import { roughness } from './sections/roughness.tsx';
import { terrain } from './sections/terrain.tsx';
import { time } from './sections/time.tsx';

/** Each gets its tools, its shapes and labels on the map, and its list in the panel. */
export const FEATURE_KINDS: FeatureKind[] = [dam, water, inflow, gauge, region];

export const SECTIONS: Section[] = [
  ...FEATURE_KINDS.map(featureSection),
  rain,
  edges,
  roughness,
  time,
  grid,
  terrain,
  general,
];

export const TOOLS: DrawTool[] = [
  ...FEATURE_KINDS.flatMap(({ tools, partTools = [] }) => [...tools, ...partTools]),
  profileTool,
];
