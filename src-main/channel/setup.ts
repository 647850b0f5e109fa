import { scheme, type Scheme } from '../../src-common/channel/scheme.ts';
import type { RiemannStates } from '../../src-common/channel/study.ts';
import type { Problem } from '../../src-solver/channel/problem.ts';
import type { Bed } from './bed-table.ts';
import type { Preset } from './presets/index.ts';

/** A reach with all its files read, ready to be solved. */
export interface Setup {
  title: string;
  source?: string;
  problem: Problem;
  schemes: Scheme[];
  /** m. */
  width: number;
  wantsReference: boolean;
  exact?: Preset['exact'];
  riemann?: RiemannStates;
  /** The points that a user's bed was given by. */
  bed?: Bed;
  warnings: string[];
}

/** Rain that came only after each step would make a kinematic hydrograph half a step late. */
export const defaultScheme = (law: Problem['law']): Scheme =>
  scheme.parse(law === 'kinematic' ? { treatment: 'strang' } : {});

export const evenTimes = (duration: number, frames: number): number[] =>
  Array.from({ length: frames }, (_, frame) => duration * ((frame + 1) / frames));

/** A fixed step shrinks with the cells, so that the Courant number stays. */
export const onFinerCells = (one: Scheme, ratio: number): Scheme =>
  one.timeStep === undefined ? one : { ...one, timeStep: one.timeStep / ratio };
