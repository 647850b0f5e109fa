import type { Flow } from '../../../src-common/channel/exact-riemann.ts';
import type { RiemannStates } from '../../../src-common/channel/study.ts';
import { isPreset, presetOf, setReachFields, useLab } from '../lab-state.ts';

export const SIDE_KEYS = ['left', 'right'] as const;

/** The states as the user has left them. They do not wait for the services. */
export function useRiemannStates(): RiemannStates | undefined {
  const reach = useLab((state) => state.reach);
  const given = useLab(presetOf)?.riemann;
  if (!given || !reach || !isPreset(reach)) return undefined;
  return { ...given, left: reach.left ?? given.left, right: reach.right ?? given.right };
}

/** Dry ground has no velocity. */
export const setSide = (side: number, { depth, velocity }: Flow, gesture?: string): void =>
  setReachFields({ [SIDE_KEYS[side]]: { depth, velocity: depth > 0 ? velocity : 0 } }, gesture);
