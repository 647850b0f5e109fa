// What the assumptions say of the options for waves. Each gives nothing when its option is off.
import type { Project } from '../../../src-common/project/schema.ts';
import { clock, significant, type Wording } from '../wording.ts';

export function sphereWords(radius: number | undefined): string {
  return radius ? ` on a sphere of radius ${significant(radius / 1000, 4)} km` : '';
}

export function dispersionWords({ dispersion }: Project, words: Wording): string | undefined {
  if (!dispersion) return undefined;
  const { breaking, shoreDepth, stillLevel } = dispersion;
  const still = stillLevel === undefined ? 'the water’s level at the start' : `a level of ${words.setting(stillLevel)}`;
  const shore = shoreDepth === undefined ? 'near the shore' : `in water under ${words.setting(shoreDepth)} deep`;
  const bores = breaking ? `A wave breaks when its height is ${breaking} of the depth.` : 'Waves never break.';
  return `Boussinesq terms are added for waves on ${still}, except ${shore}. ${bores}`;
}

export function targetWords({ adjoint, grid }: Project): string | undefined {
  if (!adjoint || grid.levels === 1) return undefined;
  return (
    `Only the waves that reach the target between ${clock(adjoint.start)} and ${clock(adjoint.end)} are refined. ` +
    'Results elsewhere and at other times are coarse, and may be much too low.'
  );
}
