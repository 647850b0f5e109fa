import { uncertainty } from '../ensemble/uncertainty-section.tsx';
import { ADJOINT_FEATURES, ADJOINT_SECTIONS } from './adjoint/parts.ts';
import { DISPERSION_SECTIONS } from './dispersion/parts.ts';
import { dam } from './features/dam.tsx';
import { flowLine } from './features/flow-line.tsx';
import { gauge } from './features/gauge.tsx';
import { inflow, outflow } from './features/inflow.tsx';
import { outline } from './features/outline.tsx';
import { profileTool } from './features/profile.tsx';
import { region } from './features/region.tsx';
import { structure } from './features/structure.tsx';
import { terrainEdit } from './features/terrain-edit.tsx';
import { wall } from './features/wall.tsx';
import { water } from './features/water.tsx';
import { lossZone, roughnessZone } from './features/zones.tsx';
import { GROUND_FEATURES, GROUND_SECTIONS } from './motion/parts.ts';
import type { DrawTool, FeatureKind, Section } from './registry-types.ts';
import { baseMaps } from './sections/base-maps.tsx';
import { edges } from './sections/edges.tsx';
import { exposure } from './sections/exposure.tsx';
import { featureSection } from './sections/feature-section.tsx';
import { general } from './sections/general.tsx';
import { grid } from './sections/grid.tsx';
import { hazard } from './sections/hazard.tsx';
import { losses } from './sections/losses.tsx';
import { overlays } from './sections/overlays.tsx';
import { rain } from './sections/rain.tsx';
import { report } from './sections/report.tsx';
import { rotation } from './sections/rotation.tsx';
import { roughness } from './sections/roughness.tsx';
import { terrain } from './sections/terrain.tsx';
import { time } from './sections/time.tsx';
import { spill } from './tracer/spill.tsx';
import { tracer } from './tracer/tracer-section.tsx';

/** Each gets its tools, and its shapes and labels on the map. */
export const FEATURE_KINDS: FeatureKind[] = [
  dam,
  structure,
  flowLine,
  water,
  inflow,
  outflow,
  gauge,
  region,
  terrainEdit,
  roughnessZone,
  lossZone,
  outline,
  wall,
  spill,
  ...GROUND_FEATURES,
  ...ADJOINT_FEATURES,
];

export const SECTIONS: Section[] = [
  ...[dam, structure, water, inflow, outflow, gauge, flowLine, region].map(featureSection),
  rain,
  losses,
  edges,
  featureSection(wall),
  roughness,
  tracer,
  ...GROUND_SECTIONS,
  ...DISPERSION_SECTIONS,
  rotation,
  time,
  grid,
  ...ADJOINT_SECTIONS,
  terrain,
  featureSection(terrainEdit),
  featureSection(outline),
  hazard,
  exposure,
  uncertainty,
  report,
  baseMaps,
  overlays,
  general,
];

export const TOOLS: DrawTool[] = [
  ...FEATURE_KINDS.flatMap(({ tools, partTools = [] }) => [...tools, ...partTools]),
  profileTool,
];
