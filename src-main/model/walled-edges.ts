import { SIDES, type Grid, type Side } from '../../src-common/model.ts';
import type { Project } from '../../src-common/project/schema.ts';
import type { Ground } from './ground.ts';

/** A terrain turned by the 3° that a UTM zone allows leaves slivers this wide, as a share of their length. */
const WIDEST_SLIVER = 0.06;

/** The cells along a side of the grid, the step that leads inward from them, and how many such steps there are. */
export function edgeOf({ columns, rows }: Grid, side: Side): { cells: number[]; inward: number; depth: number } {
  const [first, step, length, inward, depth] = {
    west: [0, columns, rows, 1, columns],
    east: [columns - 1, columns, rows, -1, columns],
    south: [0, 1, columns, columns, rows],
    north: [(rows - 1) * columns, 1, columns, -columns, rows],
  }[side];
  return { cells: Array.from({ length }, (_, index) => first + index * step), inward, depth };
}

/** Carries a warped terrain's rim out to the edges that pass water, which its slivers of nodata would wall off. */
export function bridgeSlivers({ grid, bed }: Ground, edges: Project['edges']): string[] {
  const bridged = SIDES.filter((side) => {
    if (edges[side] === 'wall') return false;
    const { cells, inward, depth } = edgeOf(grid, side);
    const widest = Math.min(Math.ceil(WIDEST_SLIVER * cells.length) + 1, depth - 1);
    let changed = false;
    for (const cell of cells) {
      let gap = 0;
      while (gap < widest && Number.isNaN(bed[cell + gap * inward])) gap++;
      const rim = bed[cell + gap * inward];
      // Ground that falls towards the edge goes on falling, or it would hold a stream back.
      const fall = Math.max((bed[cell + Math.min(gap + 2, depth - 1) * inward] - rim) / 2, 0) || 0;
      for (let step = 0; step < gap; step++) bed[cell + step * inward] = rim - (gap - step) * fall;
      changed ||= gap > 0 && !Number.isNaN(rim);
    }
    return changed;
  });
  if (bridged.length === 0) return [];
  return [
    `The projected terrain stops just short of the grid's edge on the ${bridged.join(', ')}. Its last heights were ` +
      'carried out to the edge so that water can pass. Do not rely on the maps in those slivers.',
  ];
}

function describeSeam({ radius, columns, cellSize }: Grid, edges: Project['edges']): string[] {
  if (radius === undefined || (columns + 1) * cellSize <= 360 || edges.west === 'periodic') return [];
  return ['edges.west meets the east edge, as the grid goes round the earth. Make both "periodic" for waves to cross.'];
}

/** Warns of edges that should pass water but are mostly nodata, or that cut the ocean in two. */
export function describeWalledEdges({ grid, bed }: Ground, edges: Project['edges']): string[] {
  const walled = SIDES.filter((side) => {
    const { cells } = edgeOf(grid, side);
    return edges[side] !== 'wall' && 2 * cells.filter((cell) => Number.isNaN(bed[cell])).length > cells.length;
  });
  if (walled.length === 0) return describeSeam(grid, edges);
  return [
    ...describeSeam(grid, edges),
    `Most of the grid's edge is nodata on the ${walled.join(', ')}, and nodata is solid wall ` +
      'whatever "edges" says. Water that reaches it will pond. Where the flood should leave, add an outflow.',
  ];
}
