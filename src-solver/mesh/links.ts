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

function seamsOf({ level: { finer }, x, y }: Tile): number {
  let seams = 0;
  for (let quadrant = 0; finer && quadrant < 4; quadrant++) {
    const [childX, childY] = [2 * x + (quadrant & 1), 2 * y + (quadrant >> 1)];
    if (finer.slotAt(childX, childY) !== L.NONE || !finer.grid.has(childX, childY)) continue;
    for (let side = 0; side < 4; side++) {
      const step = 2 * (side & 1) - 1;
      const beyond = side < 2 ? finer.slotAt(childX + step, childY) : finer.slotAt(childX, childY + step);
      if (beyond !== L.NONE) seams |= 1 << (4 * quadrant + side);
    }
  }
  return seams;
}

function linkTile(links: Int32Array, tile: Tile): void {
  const { level, x, y } = tile;
  const at = L.TILE_LINKS + tile.slot * L.LINKS_SIZE;
  links[at + L.LINK_RECORD] = tile.record;
  links[at + L.LINK_PEAKS] = tile.peaks;
  links[at + L.LINK_INLETS] = tile.inlets;
  links[at + L.LINK_INLET_COUNT] = level.inlets.get(tile.place)?.length ?? 0;
  links[at + L.LINK_PLACE] = x;
  links[at + L.LINK_PLACE + 1] = y;
  links[at + L.LINK_DRIVEN] = Number(level.isDriven(x, y));
  links[at + L.LINK_STRUCTURES] = level.structures.indices?.get(tile.place) ?? L.NONE;
  links[at + L.LINK_CUTS] = level.structures.cuts?.get(tile.place)?.start ?? L.NONE;
  links[at + L.LINK_WRAPS] = Number(level.wraps(x, y));
  links[at + L.LINK_LEVEL] = level.index;
  links[at + L.LINK_PARENT] = quarterUnder(level, x, y);
  links[at + L.LINK_SEAMS] = seamsOf(tile);
  const covered = [0, 1, 2, 3].every((quadrant) => level.childSlot(x, y, quadrant) !== L.NONE);
  links[at + L.LINK_BURIED] = Number(covered && links[L.RICHARDSON] === 0);
  for (let i = 0; i < 4; i++) {
    links[at + L.LINK_EDGE + i] = level.edgePosition(i, x, y);
    links[at + L.LINK_CHILDREN + i] = level.childSlot(x, y, i);
  }
  for (let i = 0; i < 9; i++) {
    const [aroundX, aroundY] = [x + (i % 3) - 1, y + Math.floor(i / 3) - 1];
    const slot = level.slotAt(aroundX, aroundY);
    // COARSER − NONE is NONE.
    links[at + L.LINK_AROUND + i] = slot === L.NONE ? L.COARSER - quarterUnder(level, aroundX, aroundY) : slot;
  }
}

/** The whole of `links`. Its list holds each level's tiles, and then `extra`. Periodic edges add each level's slots. */
export function buildLinks(
  header: Int32Array,
  levels: Level[],
  slots: number,
  extra: Tile[],
  gauges: GaugeCell[],
): Int32Array {
  const listStart = L.TILE_LINKS + slots * L.LINKS_SIZE;
  const gaugeStart = listStart + levels.reduce((sum, { tiles }) => sum + tiles.length, extra.length);
  let end = gaugeStart + gauges.length * L.GAUGE_LINKS_SIZE;
  const wrapping = levels.filter((level) => level.wraps(0, 0));
  const links = new Int32Array(wrapping.reduce((sum, level) => sum + level.slots.length, end));
  links.set(header);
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
  for (const { slot } of extra) links[listStart + listed++] = slot;
  gauges.forEach(({ level, column, row }, i) => {
    const slot = level.slotAt(Math.floor(column / TILE), Math.floor(row / TILE));
    links.set([slot, cellInTile(column, row)], gaugeStart + i * L.GAUGE_LINKS_SIZE);
  });
  return links;
}
