import { produce } from 'immer';
import { create } from 'zustand';
import { quantitiesOf, type QuantityName } from '../../src-common/channel/quantities.ts';
import type { OwnReach, PresetReach, Reach } from '../../src-common/channel/reach.ts';
import type { ChannelStudy, Convergence, PresetView, SchemeResult } from '../../src-common/channel/study.ts';
import type { Point } from '../../src-common/geometry.ts';
import type { Problem } from '../../src-common/input-error.ts';
import { writeField } from '../editor/field-path.ts';
import { useProject } from '../state/project.ts';

const MOST_UNDOS = 200;

export type LabTab = 'errors' | 'convergence' | 'riemann' | 'outflow';

/** What the services last said, and of which reach. After problems, the last good value stands. */
export interface Answer<Value> {
  reach?: Reach;
  value?: Value;
  problems: readonly Problem[];
}

interface LabState {
  isOpen: boolean;
  presets: PresetView[];
  /** Absent until the presets are in. */
  reach?: Reach;
  past: Reach[];
  future: Reach[];
  /** The reach of the other kind, so that a look at a preset does not lose the user's own. */
  setAside: { own?: OwnReach; preset?: PresetReach };
  study: Answer<ChannelStudy>;
  convergence: Answer<Convergence>;
  /** How far through the study's times the view is, from 0 to 1. */
  progress: number;
  playing: boolean;
  quantity?: QuantityName;
  tab?: LabTab;
  outflowScheme: number;
}

export const useLab = create<LabState>(() => ({
  isOpen: false,
  presets: [],
  past: [],
  future: [],
  setAside: {},
  study: { problems: [] },
  convergence: { problems: [] },
  progress: 1,
  playing: false,
  outflowScheme: 0,
}));

export const isPreset = (reach: Reach): reach is PresetReach => 'preset' in reach;

export const presetOf = ({ reach, presets }: LabState): PresetView | undefined =>
  reach && isPreset(reach) ? presets.find(({ name }) => name === reach.preset) : undefined;

export const lineOf = (reach: Reach | undefined): Point[] | undefined =>
  reach && !isPreset(reach) && typeof reach.bed === 'object' && 'line' in reach.bed ? reach.bed.line : undefined;

/** The study, only if it is of the reach as that now stands. */
export const freshStudy = ({ reach, study }: LabState): ChannelStudy | undefined =>
  study.reach === reach && study.problems.length === 0 ? study.value : undefined;

/** The chosen quantity, if the study's law has it. */
export function quantityOf({ study, quantity }: LabState): QuantityName | undefined {
  const choices = study.value && quantitiesOf(study.value.law);
  return choices?.find((each) => each === quantity) ?? choices?.[0];
}

export const outflowResultOf = ({ study, outflowScheme }: LabState): SchemeResult | undefined =>
  study.value?.results.at(outflowScheme) ?? study.value?.results[0];

let opener: Element | null = null;

export function openLab(): void {
  if (!useLab.getState().isOpen) opener = document.activeElement;
  useLab.setState({ isOpen: true });
}

export const closeLab = (): void => useLab.setState({ isOpen: false, playing: false });

/** Gives the focus back too, once what the lab covered can take it. */
export function leaveLab(): void {
  closeLab();
  requestAnimationFrame(() => opener instanceof HTMLElement && opener.focus());
}

let lastGesture: string | undefined;

/** Changes in a row with the same `gesture`, such as one drag, are undone as one. */
export function setReach(next: Reach, gesture?: string): void {
  const { reach, past, setAside } = useLab.getState();
  if (next === reach) return;
  const continued = gesture !== undefined && gesture === lastGesture;
  lastGesture = gesture;
  useLab.setState({
    reach: next,
    past: continued || !reach ? past : [...past, reach].slice(-MOST_UNDOS),
    future: [],
    setAside: { ...setAside, ...(reach && (isPreset(reach) ? { preset: reach } : { own: reach })) },
  });
}

/** `undefined` removes a field. */
export function setReachFields(values: Record<string, unknown>, gesture?: string): void {
  const write = (draft: object): void =>
    Object.entries(values).forEach(([field, value]) => writeField(draft, field, value));
  setReach(produce(useLab.getState().reach!, write), gesture);
}

export function undoInLab(): void {
  const { reach, past, future } = useLab.getState();
  lastGesture = undefined;
  if (reach && past.length > 0)
    useLab.setState({ reach: past.at(-1), past: past.slice(0, -1), future: [reach, ...future] });
}

export function redoInLab(): void {
  const { reach, past, future } = useLab.getState();
  lastGesture = undefined;
  if (reach && future.length > 0)
    useLab.setState({ reach: future[0], past: [...past, reach], future: future.slice(1) });
}

// Another project has been opened, which the lab would hide.
useProject.subscribe(({ path }, before) => path !== before.path && closeLab());
