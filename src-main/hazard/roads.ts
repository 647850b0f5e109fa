import type { RoadCut } from '../../src-common/consequences.ts';
import { cellsAlongLine, centreOf } from '../../src-common/geometry-grid.ts';
import { distance, lengthOf, type Point } from '../../src-common/geometry.ts';
import type { Model } from '../../src-common/model.ts';
import type { FloodMaps } from '../../src-common/results.ts';
import type { Barrier } from '../../src-common/structures.ts';
import { stripAlong } from '../model/edits/strip.ts';
import { OUTSIDE, WATER, type Surface } from './surface.ts';

export interface Road {
  name: string;
  /** Its length in each cell of the model, m. */
  lengths: Map<number, number>;
}

/** A bridge is a line, and a road within this many cells of it is on its deck. */
const DECK_REACH = 1.5;

/** Lines of one name are one road, since a road map breaks each at every junction. */
export function layRoads({ grid, kinds }: Surface, lines: { name: string; points: readonly Point[] }[]): Road[] {
  const roads = new Map<string, Road>();
  for (const { name, points } of lines) {
    const road = roads.get(name) ?? { name, lengths: new Map<number, number>() };
    roads.set(name, road);
    for (const [cell, length] of cellsAlongLine(grid, points)) {
      if (kinds[cell] !== OUTSIDE) road.lengths.set(cell, (road.lengths.get(cell) ?? 0) + length);
    }
  }
  return [...roads.values()];
}

/** The height of the crest at a share of the way along. */
function crestAt({ line, crest }: Barrier, share: number): number {
  let left = share * lengthOf(line);
  for (let point = 1; point < line.length; point++) {
    const length = distance(line[point - 1], line[point]);
    if (left < length) return crest[point - 1] + ((crest[point] - crest[point - 1]) * left) / length;
    left -= length;
  }
  return crest.at(-1)!;
}

/** The level of the deck over each cell that has one. */
function decksOf({ grid, bed, structures }: Model): Map<number, number> {
  const decks = new Map<number, number>();
  for (const barrier of structures?.barriers ?? []) {
    if (barrier.kind !== 'bridge') continue;
    for (const [cell, share] of stripAlong(grid, barrier.line, 2 * DECK_REACH * grid.cellSize)) {
      const deck = crestAt(barrier, share);
      if (deck > bed[cell]) decks.set(cell, deck);
    }
  }
  return decks;
}

/**
 * A road is cut where the water rises on it by `rise`, m, or was that deep already; and on a bridge, only if the
 * water also tops the deck. The earliest comes first.
 */
export function cutRoads(roads: Road[], model: Model, { kinds }: Surface, maps: FloodMaps, rise: number): RoadCut[] {
  const decks = decksOf(model);
  const cuts: RoadCut[] = [];
  for (const { name, lengths } of roads) {
    const cut: RoadCut = { name, time: Infinity, at: [0, 0], length: 0, maxDepth: 0 };
    for (const [cell, length] of lengths) {
      const [arrival, deck, isOverWater] = [maps.floodArrival[cell], decks.get(cell), kinds[cell] === WATER];
      const depth =
        deck === undefined
          ? maps.maxDepth[cell] - (isOverWater ? model.initial.depth[cell] : 0)
          : maps.maxLevel[cell] - deck;
      const isCut = deck === undefined ? arrival >= 0 || depth > Math.fround(rise) : depth > 0;
      if (!isCut) continue;
      cut.length += length;
      cut.maxDepth = Math.max(cut.maxDepth, depth);
      // Water that is this deep without having risen so far was there before the breach.
      const time = arrival || 0;
      if (time >= cut.time) continue;
      Object.assign(cut, { time, at: centreOf(model.grid, cell) });
      if (isOverWater || deck !== undefined) cut.crossing = true;
      else delete cut.crossing;
    }
    if (cut.length > 0) cuts.push(cut);
  }
  return cuts.sort((one, other) => one.time - other.time);
}
