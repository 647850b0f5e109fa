import type { MotionFacts } from '../../../src-common/api/motion-view.ts';
import type { Crs } from '../../../src-common/crs.ts';
import type { GroundMotion } from '../../../src-common/ground-motion.ts';
import type { Ground } from '../ground.ts';
import type { Shapes } from '../shapes.ts';
import type { Build } from '../terrain.ts';

/** Where one of a project's motions is laid. */
export interface MotionSite extends Ground {
  crs: Crs;
  shapes: Shapes;
  build: Build;
  /** Such as `motions[0]`. */
  field: string;
  /** Its lattices may hold this many values, over all their times. */
  values: number;
  /** For the check in the window: the same refusals, but a fault gives only its lasting uplift, and coarsely. */
  isDraft: boolean;
  /** The text starts with a verb. */
  warn(text: string): void;
}

export interface LaidMotion extends MotionFacts {
  /** They add up. None if the motion misses the grid. */
  parts: GroundMotion[];
  /** One of a table's subfaults by itself, on lattices of at most so many values. */
  alone?(index: number, values: number): LaidMotion;
}
