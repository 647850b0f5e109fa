import { TILE } from '../../src-common/results.ts';
import { rise } from '../kernels/bed.ts';
import { TINY, type Int } from '../kernels/numbers.ts';
import { allCountAlike, effectiveBed, groundAmong, pour, sumOf, weightedSum, type Four } from '../kernels/transfer.ts';
import { inverseDepth } from '../kernels/water.ts';
import { pool } from './buffers.ts';
import { childAreas } from './cell-shape.ts';
import { childOffset, tiltedCell, tiltToChild, type TiltedCell } from './coarse-cells.ts';
import {
  BED_HIGH,
  BED_LOW,
  CARRY,
  DEPTH,
  FLOW_X,
  FLOW_Y,
  LINK_PARENT,
  LINK_RECORD,
  SOIL_UNFILLED,
  STATE_SIZE,
} from './layout.ts';
import { hasSoil, soilOf } from './soil.ts';
import { anyLane, member, TEAM } from './team.ts';
import { inQuadrant, levelOf, linkOf, parityOf, QUADRANT_CELLS, workTile } from './tiles.ts';
import { prolongTracer } from './tracer-levels.ts';
import { hasTracer } from './tracer.ts';

// Water between a coarse cell and its four children in the pool.

/** Where the first child of a quadrant's `item`th cell lies in the tile that covers the quadrant. */
export function firstChild(item: Int): Int {
  return ((item >> 3) << 5) + ((item & 7) << 1);
}

export function fourAt(at: Int): Four {
  return { a: pool[at], b: pool[at + 1], c: pool[at + TILE], d: pool[at + TILE + 1] };
}

export function pick(values: Four, child: Int): number {
  return child === 0 ? values.a : child === 1 ? values.b : child === 2 ? values.c : values.d;
}

/** The children's beds above a rounded height. */
function bedsAbove(high: number, children: Int): Four {
  const highs = fourAt(children + BED_HIGH);
  const lows = fourAt(children + BED_LOW);
  return {
    a: rise(high, 0, highs.a, lows.a),
    b: rise(high, 0, highs.b, lows.b),
    c: rise(high, 0, highs.c, lows.c),
    d: rise(high, 0, highs.d, lows.d),
  };
}

/** Gives a coarse cell the mean of its children. `at` and `children` are in records, and the offsets lead to states. */
export function averageDown(at: Int, toState: Int, children: Int, toChildState: Int, areas: Four): void {
  const from = children + toChildState;
  const depths = fourAt(from + DEPTH);
  const total = weightedSum(areas, depths);
  // The bed of a cell that stays dry says where its water last stood.
  const wet = total + pool[at + toState + DEPTH] > 0;
  pool[at + CARRY] = 0.25 * weightedSum(areas, fourAt(children + CARRY));
  pool[at + toState + DEPTH] = 0.25 * total;
  pool[at + toState + FLOW_X] = 0.25 * weightedSum(areas, fourAt(from + FLOW_X));
  pool[at + toState + FLOW_Y] = 0.25 * weightedSum(areas, fourAt(from + FLOW_Y));
  const beds = bedsAbove(pool[at + BED_HIGH], children);
  const alike = allCountAlike(depths);
  let bed = 0.25 * weightedSum(areas, beds);
  if (anyLane(wet && !alike)) bed = alike ? bed : effectiveBed(depths, beds, areas);
  pool[at + BED_LOW] = wet ? bed : pool[at + BED_LOW];
}

/** `at` and `children` are in the soil of their tiles. */
export function averageSoil(at: Int, children: Int): void {
  pool[at + SOIL_UNFILLED] = 0.25 * sumOf(fourAt(children + SOIL_UNFILLED));
}

/** Children fill in proportion, by what their parent has taken in since it last was their mean. */
function prolongSoil(at: Int, children: Int): void {
  const left = Math.min((4 * pool[at + SOIL_UNFILLED]) / Math.max(sumOf(fourAt(children + SOIL_UNFILLED)), TINY), 1);
  for (let child = 0; child < 4; child += 1) pool[children + SOIL_UNFILLED + childOffset(child, TILE)] *= left;
}

export function toChildren(east: number, north: number): Four {
  return { a: 0 - east - north, b: east - north, c: north - east, d: east + north };
}

/** Pours a coarse cell's water over its children under its tilted surface, keeping its volume and momentum. */
function prolongCell(cell: TiltedCell, carry: number, children: Int, areas: Four): void {
  const beds = bedsAbove(cell.centre.bedHigh, children);
  const lift = toChildren(cell.east.surface, cell.north.surface);
  const tilted: Four = { a: beds.a - lift.a, b: beds.b - lift.b, c: beds.c - lift.c, d: beds.d - lift.d };
  const depths = pour(cell.centre.depth, tilted, areas);
  const ground = groundAmong(beds);
  const unpoured = 4 * carry + (4 * cell.centre.depth - weightedSum(areas, depths));
  const remainder = unpoured / Math.max(weightedSum(areas, ground), TINY);
  const perDepth = inverseDepth(cell.centre.depth);
  const velocityX =
    perDepth * (cell.centre.flowX - 0.25 * weightedSum(depths, toChildren(cell.east.velocityX, cell.north.velocityX)));
  const velocityY =
    perDepth * (cell.centre.flowY - 0.25 * weightedSum(depths, toChildren(cell.east.velocityY, cell.north.velocityY)));
  for (let child = 0; child < 4; child += 1) {
    const at = children + childOffset(child, TILE);
    const depth = pick(depths, child);
    const tilt = tiltToChild(cell, child);
    pool[at + CARRY] = remainder * pick(ground, child);
    for (let state = 0; state <= STATE_SIZE; state += STATE_SIZE) {
      pool[at + state + DEPTH] = depth;
      pool[at + state + FLOW_X] = depth * (velocityX + tilt.velocityX);
      pool[at + state + FLOW_Y] = depth * (velocityY + tilt.velocityY);
    }
  }
}

/** Gives a new tile its water from the quarter that it covers. */
export function prolongTile(index: Int): void {
  const tile = workTile(index);
  const quarter = linkOf(tile, LINK_PARENT);
  const parent = quarter >> 2;
  const parity = parityOf(levelOf(parent));
  for (let item = member(); item < QUADRANT_CELLS; item += TEAM) {
    const cell = inQuadrant(quarter & 3, item);
    if (hasSoil()) prolongSoil(soilOf(parent) + cell, soilOf(tile) + firstChild(item));
    const carry = pool[linkOf(parent, LINK_RECORD) + CARRY + cell];
    const first = firstChild(item);
    const areas = childAreas(parent, cell, tile, first);
    prolongCell(tiltedCell(parent, cell, { parity, lag: 0 }), carry, linkOf(tile, LINK_RECORD) + first, areas);
    if (hasTracer()) prolongTracer(parent, cell, tile, first, areas);
  }
}
