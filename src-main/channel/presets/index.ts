import { BED_PRESETS } from './beds.ts';
import { BURGERS_PRESETS } from './burgers.ts';
import { LINEAR_PRESETS } from './linear-waves.ts';
import type { Preset } from './preset.ts';
import { RIEMANN_PRESETS } from './riemann.ts';
import { ROTATION_PRESETS } from './rotation.ts';
import { RUNOFF_PRESETS } from './runoff.ts';
import { SHORE_PRESETS } from './shores.ts';

export type { Preset } from './preset.ts';
export { riemannPreset } from './riemann.ts';

/** Under the headings of a menu. */
export const PRESET_GROUPS: Record<string, Preset[]> = {
  'Riemann problems': RIEMANN_PRESETS,
  'Rivers and rain': RUNOFF_PRESETS,
  'Uneven beds': BED_PRESETS,
  Shores: SHORE_PRESETS,
  Rotation: ROTATION_PRESETS,
  'Linear waves': LINEAR_PRESETS,
  'Burgers’ equation': BURGERS_PRESETS,
};

export const PRESETS: Preset[] = Object.values(PRESET_GROUPS).flat();
