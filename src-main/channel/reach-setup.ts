import type { Reach } from '../../src-common/channel/reach.ts';
import { ownSetup, type Surroundings } from './own-setup.ts';
import { presetSetup } from './preset-setup.ts';
import type { Setup } from './setup.ts';

export const setupOf = async (reach: Reach, around: Surroundings): Promise<Setup> =>
  'preset' in reach ? presetSetup(reach) : ownSetup(reach, around);
