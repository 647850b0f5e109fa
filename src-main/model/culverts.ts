import { cellAt, centreOf } from '../../src-common/geometry-grid.ts';
import { distance, formatMetres, formatPoint, lengthOf, type Point } from '../../src-common/geometry.ts';
import { fieldError } from '../../src-common/input-error.ts';
import type { Culvert } from '../../src-common/structures.ts';
import { footOf } from './along-line.ts';
import { fullArea, type Barrel } from './culvert-flow.ts';
import { rateCulvert } from './culvert-rating.ts';
import { groundCellAt, type Ground } from './ground.ts';
import { isGround } from './line-faces.ts';
import type { HeldDam } from './place-reservoirs.ts';
import type { Structure } from './read-structures.ts';
import { describeGround, type Site } from './site.ts';

const DEFAULT_MANNING = 0.013;
const ENDS = ['inlet', 'outlet'];

export interface Surroundings {
  ground: Ground;
  /** Of the barriers that stand at the start. */
  sites: readonly Site[];
  pools: ReadonlyMap<number, HeldDam>;
  gravity: number;
}

/** The cell that holds a point, or the one across a barrier if that cell's centre is on the barrier's other side. */
function cellOnSideOf({ ground, sites }: Surroundings, point: Point, holder: number): number {
  for (const { line, faces } of sites) {
    const touching = faces.filter(({ left, right }) => isGround(ground, left) && (left === holder || right === holder));
    if (touching.length === 0) continue;
    const { offset } = footOf(line, point);
    const across = touching.map(({ left, right }) => (offset > 0 ? left : right));
    if (offset === 0 || across.includes(holder)) continue;
    const away = (cell: number): number => distance(centreOf(ground.grid, cell), point);
    return across.sort((one, other) => away(one) - away(other))[0];
  }
  return holder;
}

function endCell(around: Surroundings, point: Point, end: string): number {
  const cell = cellOnSideOf(around, point, groundCellAt(around.ground, point, 'line', `its ${end}`));
  const pool = around.pools.get(cell);
  if (!pool) return cell;
  throw fieldError(
    'line',
    `its ${end} at ${formatPoint(point)} is in the level pool of dams[${pool.index}]. Move it, or add its flow to ` +
      "the dam's spillway rating, or remove the storage curve to solve the reservoir in 2D.",
  );
}

/** `first`, and the cells beside it across the barrels' `width`, as far as they are open to it and below `roof`. */
function patchAt(around: Surroundings, line: readonly Point[], first: number, width: number, roof: number): number[] {
  const { grid, bed } = around.ground;
  const next = line.find((point) => distance(point, line[0]) > 0)!;
  const [east, north] = [0, 1].map((axis) => (next[axis] - line[0][axis]) / distance(next, line[0]));
  const [x, y] = centreOf(grid, first);
  const isWalledOff = (cell: number): boolean =>
    around.sites.some(({ line: wall }) => {
      const [one, other] = [first, cell].map((each) => footOf(wall, centreOf(grid, each)).offset);
      return one * other <= 0 && Math.abs(one - other) <= width + grid.cellSize;
    });
  const cells = new Set([first]);
  for (const side of [1, -1]) {
    for (let step = 1; step <= Math.round((width / grid.cellSize - 1) / 2); step++) {
      const away = side * step * grid.cellSize;
      const cell = cellAt(grid, [x - north * away, y + east * away]);
      if (cell === undefined || !(bed[cell] < roof) || around.pools.has(cell) || isWalledOff(cell)) break;
      cells.add(cell);
    }
  }
  return [...cells];
}

export function placeCulvert(
  around: Surroundings,
  given: Extract<Structure, { kind: 'culvert' }>,
  name: string,
  warn: Site['warn'],
): Culvert {
  const { ground, gravity } = around;
  const { line, diameter, barrels = 1, manning = DEFAULT_MANNING, inlet = 'headwall' } = given;
  const [span, rise] = diameter ? [diameter, diameter] : [given.width!, given.height!];
  const ways = [line, line.toReversed()];
  const firsts = ways.map(([point], end) => endCell(around, point, ENDS[end]));
  if (firsts[0] === firsts[1]) {
    throw fieldError(
      'line',
      'has both its ends in one cell. Carry them clear of the embankment, or use smaller cells.',
    );
  }
  const inverts = given.inverts ?? firsts.map((cell) => ground.bed[cell]);
  firsts.forEach((cell, end) => {
    const cover = ground.bed[cell] - inverts[end];
    if (cover > rise + ground.grid.cellSize / 2) {
      const fault = `the ${ENDS[end]} is buried: the ground is at ${describeGround(ground, cell)}.`;
      throw fieldError(`inverts[${end}]`, `${fault} Give its height on the terrain's datum, or move that end.`);
    }
    if (cover <= rise / 2) return;
    warn(
      `.inverts has the ${ENDS[end]} ${formatMetres(cover)} m below the ground, which is at ` +
        `${describeGround(ground, cell)}. No water enters or leaves below the ground. Move that end, or lower the ground with an edit.`,
    );
  });

  const patches = firsts.map((first, end) =>
    patchAt(around, ways[end], first, barrels * span, Math.max(inverts[end], ground.bed[first]) + rise / 2),
  );
  const [one, other] = patches.map((patch, end) =>
    Int32Array.from(patch.filter((cell, index) => index === 0 || !patches[1 - end].includes(cell))),
  );
  const shape = diameter ? 'pipe' : 'box';
  const [forward, back] = [0, 1].map((end): Barrel => {
    const [entry, exit] = [inverts[end], inverts[1 - end]];
    return { shape, span, rise, length: lengthOf(line), manning, inlet, entry, exit, gravity };
  });
  return {
    name,
    ends: [one, other],
    ratings: [rateCulvert(forward, barrels, ground.bed[firsts[0]]), rateCulvert(back, barrels, ground.bed[firsts[1]])],
    area: barrels * fullArea(forward),
  };
}
