import type { Gauge } from '../../src-common/model.ts';
import { TILE } from '../../src-common/results.ts';
import * as L from '../passes/layout.ts';
import type { Level, Tile } from './level.ts';
import { cellInTile } from './tile-grid.ts';

/** The cell that a gauge reads: the finest that holds it now. */
export interface GaugeCell {
  level: Level;
  column: number;
  row: number;
}

export function gaugeCell(level: Level, gauge: Omit<Gauge, 'name'>): GaugeCell {
  const [column, row] = [gauge.column >> level.coarsening, gauge.row >> level.coarsening];
  const live = level.slots[level.grid.placeOf(column, row)] !== L.NONE;
  return live || !level.coarser ? { level, column, row } : gaugeCell(level.coarser, gauge);
}

/** The quarter of the level above that lies where a tile would, or NONE. */
function quarterUnder({ coarser, grid }: Level, x: number, y: number): number {
  const parent = coarser && grid.has(x, y) ? coarser.slotAt(x >> 1, y >> 1) : L.NONE;
  return parent === L.NONE ? L.NONE : 4 * parent + 2 * (y & 1) + (x & 1);
}

/** The sides of a quadrant with no finer tile that have one beyond them. */
function seamsAround(finer: Level, x: number, y: number): number {
  if (!finer.grid.has(x, y)) return 0;
  const west = Number(finer.slotAt(x - 1, y) !== L.NONE);
  const east = Number(finer.slotAt(x + 1, y) !== L.NONE);
  const south = Number(finer.slotAt(x, y - 1) !== L.NONE);
  const north = Number(finer.slotAt(x, y + 1) !== L.NONE);
  return west | (east << 1) | (south << 2) | (north << 3);
}

/** The links that hold for as long as a tile keeps its slot. */
function fixLinks(links: Int32Array, { level, x, y, place, slot, peaks, inlets }: Tile): void {
  const at = L.TILE_LINKS + slot * L.LINKS_SIZE;
  links[at + L.LINK_PEAKS] = peaks;
  links[at + L.LINK_INLETS] = inlets;
  links[at + L.LINK_INLET_COUNT] = level.inlets.get(place)?.length ?? 0;
  links[at + L.LINK_PLACE] = x;
  links[at + L.LINK_PLACE + 1] = y;
  links[at + L.LINK_DRIVEN] = Number(level.isDriven(x, y));
  links[at + L.LINK_STRUCTURES] = level.structures.indices?.get(place) ?? L.NONE;
  links[at + L.LINK_CUTS] = level.structures.cuts?.get(place)?.start ?? L.NONE;
  links[at + L.LINK_WRAPS] = Number(level.wraps(x, y));
  links[at + L.LINK_LEVEL] = level.index;
  for (let side = 0; side < 4; side++) links[at + L.LINK_EDGE + side] = level.edgePosition(side, x, y);
}

function linkTile(links: Int32Array, tile: Tile): void {
  const { level, x, y } = tile;
  const at = L.TILE_LINKS + tile.slot * L.LINKS_SIZE;
  links[at + L.LINK_RECORD] = tile.record;
  links[at + L.LINK_PARENT] = quarterUnder(level, x, y);
  let seams = 0;
  let children = 0;
  for (let quadrant = 0; quadrant < 4; quadrant++) {
    const child = (links[at + L.LINK_CHILDREN + quadrant] = level.childSlot(x, y, quadrant));
    if (child !== L.NONE) children++;
    else if (level.finer)
      seams |= seamsAround(level.finer, 2 * x + (quadrant & 1), 2 * y + (quadrant >> 1)) << (4 * quadrant);
  }
  links[at + L.LINK_SEAMS] = seams;
  links[at + L.LINK_BURIED] = Number(children === 4 && links[L.RICHARDSON] === 0);
  for (let aroundY = y - 1, to = at + L.LINK_AROUND; aroundY <= y + 1; aroundY++) {
    for (let aroundX = x - 1; aroundX <= x + 1; aroundX++) {
      const slot = level.slotAt(aroundX, aroundY);
      // COARSER − NONE is NONE.
      links[to++] = slot === L.NONE ? L.COARSER - quarterUnder(level, aroundX, aroundY) : slot;
    }
  }
}

/**
 * The whole of `links`. Its list holds each level's tiles, and then those that are `fresh` since the `last` links.
 * Periodic edges add each level's slots.
 */
export function buildLinks(
  header: Int32Array,
  levels: Level[],
  slots: number,
  fresh: Tile[],
  gauges: GaugeCell[],
  last?: Int32Array,
): Int32Array {
  const listStart = L.TILE_LINKS + slots * L.LINKS_SIZE;
  const gaugeStart = listStart + levels.reduce((sum, { tiles }) => sum + tiles.length, fresh.length);
  let end = gaugeStart + gauges.length * L.GAUGE_LINKS_SIZE;
  const wrapping = levels.filter((level) => level.wraps(0, 0));
  const links = new Int32Array(wrapping.reduce((sum, level) => sum + level.slots.length, end));
  links.set(header);
  if (last) links.set(last.subarray(L.TILE_LINKS, last[L.LIST_START]), L.TILE_LINKS);
  for (const tile of last ? fresh : levels.flatMap(({ tiles }) => tiles)) fixLinks(links, tile);
  for (const level of wrapping) {
    links[L.LEVEL_LINKS + level.index * L.LEVEL_LINKS_SIZE + L.LEVEL_SLOTS] = end;
    links.set(level.slots, end);
    end += level.slots.length;
  }
  links[L.LIST_START] = listStart;
  links[L.GAUGE_LINKS] = gaugeStart;
  links[L.LIVE_LEVELS] = Math.max(levels.filter(({ tiles }) => tiles.length > 0).length, 1);
  let listed = 0;
  for (const { index, tiles } of levels) {
    links[L.LEVEL_LINKS + index * L.LEVEL_LINKS_SIZE + L.LEVEL_FIRST] = listed;
    links[L.LEVEL_LINKS + index * L.LEVEL_LINKS_SIZE + L.LEVEL_TILES] = tiles.length;
    for (const tile of tiles) {
      linkTile(links, tile);
      links[listStart + listed++] = tile.slot;
    }
  }
  for (const { slot } of fresh) links[listStart + listed++] = slot;
  gauges.forEach(({ level, column, row }, i) => {
    const slot = level.slotAt(Math.floor(column / TILE), Math.floor(row / TILE));
    links.set([slot, cellInTile(column, row)], gaugeStart + i * L.GAUGE_LINKS_SIZE);
  });
  return links;
}
