import type { Point } from '../../../src-common/geometry.ts';
import type { Box } from '../pdf/pen.ts';

export interface Wish {
  /** The places on the page that it may point to, the best first. */
  anchors: Point[];
  width: number;
  height: number;
  /** It may lie right on an anchor, as a contour's label does. */
  isInline?: boolean;
}

export interface Placed {
  box: Box;
  anchor: Point;
  /** The box's nearest point, for a leader. */
  foot: Point;
}

/** Points from the anchor. */
const REACHES = [6, 14, 24, 38, 56, 80];
const WAYS = [
  [1, -1],
  [1, 0],
  [1, 1],
  [-1, -1],
  [-1, 0],
  [-1, 1],
  [0, -1],
  [0, 1],
];
const GAP = 1.5;
/** Hiding nothing but flood costs as much as a leader of this many points. */
const HIDING_COST = 40;
/** A label this many points from another named mark would be read as that mark's. */
const MISLEADING = { within: 8, cost: 100 };

export const overlap = (one: Box, other: Box, gap = 0): boolean =>
  one.x < other.x + other.width + gap &&
  other.x < one.x + one.width + gap &&
  one.y < other.y + other.height + gap &&
  other.y < one.y + one.height + gap;

export const boxAround = ([x, y]: Point, reach: number): Box => ({
  x: x - reach,
  y: y - reach,
  width: 2 * reach,
  height: 2 * reach,
});

const holds = (outer: Box, { x, y, width, height }: Box): boolean =>
  x >= outer.x + GAP &&
  y >= outer.y + GAP &&
  x + width <= outer.x + outer.width - GAP &&
  y + height <= outer.y + outer.height - GAP;

/** Small boxes along a leader. */
function trailOf({ anchor: [x, y], foot }: Placed): Box[] {
  const steps = Math.floor(Math.hypot(foot[0] - x, foot[1] - y) / 4);
  return Array.from({ length: steps }, (_, step) =>
    boxAround([x + ((foot[0] - x) * step) / steps, y + ((foot[1] - y) * step) / steps], 0.5),
  );
}

/** Finds room for labels, in the order asked, clear of each other, of leaders and of symbols. */
export class LabelPlacer {
  private readonly labels: Box[] = [];
  private readonly taken: Box[] = [];
  private readonly named: Point[] = [];

  /** `isBusy` tells the places that a label had better not hide. */
  constructor(
    private readonly frame: Box,
    private readonly isBusy: (point: Point) => boolean,
  ) {}

  reserve(box: Box): void {
    this.taken.push(box);
  }

  /** Tells of a mark that will have a label. Its wish must have this very point as its anchor. */
  expectName(mark: Point): void {
    this.named.push(mark);
  }

  private misleads(box: Box, anchor: Point): boolean {
    return this.named.some((mark) => mark !== anchor && overlap(box, boxAround(mark, MISLEADING.within)));
  }

  private hiddenBy({ x, y, width, height }: Box): number {
    const samples = [0, 0.25, 0.5, 0.75, 1].flatMap((across) =>
      [0, 0.5, 1].map((down): Point => [x + across * width, y + down * height]),
    );
    return samples.filter(this.isBusy).length / samples.length;
  }

  /** Undefined if there is no room. */
  place(wish: Wish): Placed | undefined {
    const best = (wish.isInline && this.onAnchor(wish)) || this.beside(wish);
    if (best) {
      this.labels.push(best.box);
      this.taken.push(best.box, ...trailOf(best));
    }
    return best;
  }

  private isFree(box: Box): boolean {
    return holds(this.frame, box) && !this.taken.some((other) => overlap(box, other, GAP));
  }

  private onAnchor({ anchors, width, height }: Wish): Placed | undefined {
    return anchors
      .map((anchor) => ({
        box: { x: anchor[0] - width / 2, y: anchor[1] - height / 2, width, height },
        anchor,
        foot: anchor,
      }))
      .find(({ box }) => this.isFree(box));
  }

  private beside({ anchors, width, height }: Wish): Placed | undefined {
    let [best, least]: [Placed | undefined, number] = [undefined, Infinity];
    for (const [rank, anchor] of anchors.entries()) {
      for (const reach of REACHES) {
        for (const [across, down] of WAYS) {
          if (reach + rank >= least) continue;
          const step = reach / Math.hypot(across, down);
          const foot: Point = [anchor[0] + across * step, anchor[1] + down * step];
          const box = {
            x: foot[0] + ((across - 1) * width) / 2,
            y: foot[1] + ((down - 1) * height) / 2,
            width,
            height,
          };
          if (!this.isFree(box)) continue;
          const cost =
            reach + rank + HIDING_COST * this.hiddenBy(box) + (this.misleads(box, anchor) ? MISLEADING.cost : 0);
          const placed = { box, anchor, foot };
          if (cost >= least || trailOf(placed).some((dot) => this.labels.some((other) => overlap(dot, other))))
            continue;
          [best, least] = [placed, cost];
        }
      }
    }
    return best;
  }
}
