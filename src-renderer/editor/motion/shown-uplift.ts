import { interpolateRdBu } from 'd3-scale-chromatic';
import type { MotionView } from '../../../src-common/api/motion-view.ts';
import { UNITS, type UnitSystem } from '../../../src-common/units.ts';
import { roundDown } from '../../map/round-numbers.ts';
import { useProject } from '../../state/project.ts';
import { useResults } from '../../state/results.ts';
import { useView } from '../../state/view.ts';
import { stepsOf } from '../field-path.ts';
import { useEditor } from '../selection.ts';

export const UPLIFT_STORES = [useProject, useResults, useView, useEditor];

/** The selected motion; or all of them, unless a run is on show, whose colours they would hide. */
export function shownMotions(): MotionView[] {
  const all = useProject.getState().checked?.motions ?? [];
  if (useView.getState().panel !== 'model') return [];
  const [key, index] = stepsOf(useEditor.getState().selected ?? '');
  if (key === 'motions') return all.slice(Number(index), Number(index) + 1);
  return useResults.getState().shown === undefined ? all : [];
}

const BANDS = 4;

export interface UpliftScale {
  /** Rising, in the user's unit. Each starts a band. */
  steps: number[];
  /** CSS colours of the bands. */
  up: string[];
  down: string[];
}

export function upliftScale(views: MotionView[], units: UnitSystem): UpliftScale {
  const most = Math.max(1e-3, ...views.flatMap(({ highest, lowest }) => [highest, -lowest])) / UNITS.length[units].size;
  const steps = Array.from({ length: BANDS }, (_, band) => roundDown(0.95 * most, BANDS - 1 - band));
  const [up, down] = [-1, 1].map((side) => steps.map((_, band) => interpolateRdBu(0.5 + side * (0.14 + 0.1 * band))));
  return { steps, up, down };
}
