/** From a label's point to its nearest side, px. It clears a gauge's mark. */
export const GAP = 9;

export interface Wanted {
  /** Its point and its size, in the map's pixels. */
  x: number;
  y: number;
  width: number;
  height: number;
  /** It stays above its point, whatever is there. */
  isFixed?: boolean;
}

/** From a label's point to the middle of its foot, px. */
export type Offset = [x: number, y: number];

interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

const meet = (one: Box, other: Box): boolean =>
  one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom;

function boxAt({ x, y, width, height }: Wanted, [east, south]: Offset): Box {
  const [middle, bottom] = [x + east, y + south];
  return { left: middle - width / 2, right: middle + width / 2, top: bottom - height, bottom };
}

/** Above its point, below, to the right and to the left. */
const offsetsOf = ({ width, height }: Wanted): Offset[] => [
  [0, -GAP],
  [0, GAP + height],
  [GAP + width / 2, height / 2],
  [-GAP - width / 2, height / 2],
];

/** Gives each label, in turn, the first side of its point that is free. One with no free side gets no place. */
export function placeLabels(labels: readonly Wanted[]): (Offset | undefined)[] {
  const taken = labels.filter(({ isFixed }) => isFixed).map((label) => boxAt(label, offsetsOf(label)[0]));
  // A name over another feature's point would seem to be that feature's.
  const points = labels.map(({ x, y }) => ({
    left: x - GAP / 2,
    right: x + GAP / 2,
    top: y - GAP / 2,
    bottom: y + GAP / 2,
  }));
  return labels.map((label) => {
    const offsets = offsetsOf(label);
    if (label.isFixed) return offsets[0];
    const isClear = (offset: Offset, boxes: Box[]): boolean => {
      const box = boxAt(label, offset);
      return !boxes.some((other) => meet(box, other));
    };
    const free = offsets.filter((offset) => isClear(offset, taken));
    const best = free.find((offset) => isClear(offset, points)) ?? free.at(0);
    if (best) taken.push(boxAt(label, best));
    return best;
  });
}
