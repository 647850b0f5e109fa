import type { MotionView } from '../../../src-common/api/motion-view.ts';
import { extentOfGrid } from '../../../src-common/geometry-grid.ts';
import type { Point } from '../../../src-common/geometry.ts';
import { liftAt } from '../../../src-common/lift-at.ts';
import type { Grid } from '../../../src-common/model.ts';
import type { Addition } from '../../model/addition.ts';
import { layMotion, withMotions } from '../../model/motion/add-motions.ts';
import {
  boundsOfAll,
  latticeOver,
  nodeAt,
  nodesOf,
  partsOnGrid,
  sampleOn,
  strideWithin,
  widened,
} from '../../model/motion/lattices.ts';
import type { LaidMotion } from '../../model/motion/source.ts';
import { RecentValues } from '../recent-values.ts';
import { kept, type Kept } from './cached-steps.ts';
import { MOST_MOTIONS } from '../../../src-common/project/ground.ts';

const MOST_NODES = 40_000;
/** The view reaches as far as this share of the greatest lift. */
const FAINTEST = 0.02;

const drafts: Kept<{ laid: LaidMotion; view: MotionView } | undefined> = new RecentValues(MOST_MOTIONS);

function viewOf(grid: Grid, { parts, outlines, end, magnitude, subfaults, thickness }: LaidMotion): MotionView {
  const lastingAt = ([x, y]: Point): number =>
    parts.reduce((sum, part) => sum + liftAt(part, part.lifts.at(-1)!, x, y), 0);
  const points = parts.flatMap((part) => Array.from({ length: nodesOf(part) }, (_, node) => nodeAt(part, node)));
  const sizes = points.map((point) => Math.abs(lastingAt(point)));
  const greatest = sizes.reduce((most, size) => Math.max(most, size), 0);
  const bounds = boundsOfAll(points.filter((_, index) => sizes[index] >= FAINTEST * greatest));
  const [extent = extentOfGrid(grid)] = partsOnGrid(grid, widened(bounds, parts[0].spacingX));
  const lattice = latticeOver(
    grid,
    extent,
    strideWithin(MOST_NODES, 1, (stride) => latticeOver(grid, extent, stride)),
  );
  const lift = sampleOn(lattice, lastingAt);
  const [highest, lowest] = [Math.max, Math.min].map((pick) => lift.reduce((best, value) => pick(best, value), 0));
  return { outlines, end, magnitude, subfaults, thickness, lattice, lift, highest, lowest };
}

/** Stands in for `addMotions` in the check, and fills `views` as it goes. */
export const draftMotions =
  (views: MotionView[]): Addition =>
  async (model, { crs, build }) => {
    const { motions = [], edits, outline } = build.loaded.project;
    const all = [];
    for (const [index, entry] of motions.entries()) {
      const basis = {
        motions: [entry],
        place: [index, motions.length],
        ...(entry.kind === 'slide' && { edits, outline }),
      };
      const draft = await kept(drafts, { grid: model.grid, crs }, build, basis, async (shapes, own) => {
        const laid = await layMotion(model, { crs, shapes, build: own }, index, true);
        return laid && { laid, view: viewOf(model.grid, laid) };
      });
      all.push(draft?.laid);
      if (draft) views.push(draft.view);
    }
    return withMotions(model, all, build.warnings);
  };
