import type { ByHazardAndArrival, Consequences, Facility } from '../../src-common/consequences.ts';
import { areaOfCell } from '../../src-common/geometry-grid.ts';
import { AUSTRALIAN_CLASSES } from '../../src-common/hazard-classes.ts';
import type { Model } from '../../src-common/model.ts';
import type { FloodMaps } from '../../src-common/results.ts';
import type { Exposure } from './exposure.ts';
import { cutRoads } from './roads.ts';
import { WATER } from './surface.ts';

export interface Flood {
  model: Model;
  maps: FloodMaps;
  /** The Australian class of each cell. */
  classes: Float32Array;
  arrivalBands: number[];
  arrivalRise: number;
}

/** Lays what is at risk over the flood. */
export function tally(exposure: Exposure, { model, maps, classes, arrivalBands, arrivalRise }: Flood): Consequences {
  const { surface, people, buildings, roads, facilities } = exposure;
  const emptyTable = (): ByHazardAndArrival =>
    AUSTRALIAN_CLASSES.map(() => Array<number>(arrivalBands.length + 2).fill(0));
  const bandOf = (arrival = NaN): number =>
    Number.isNaN(arrival) ? arrivalBands.length + 1 : arrivalBands.findLastIndex((end) => arrival > end) + 1;
  // A reservoir that drains floods nobody. Water that was there counts only where the flood raises it.
  const isFlooded = (cell: number): boolean =>
    classes[cell] > 0 && (surface.kinds[cell] !== WATER || maps.floodArrival[cell] >= 0);

  function worstOf(cells: readonly number[]): Facility['flooded'] {
    let worst: Facility['flooded'];
    for (const cell of cells.filter(isFlooded)) {
      worst ??= { depth: 0, hazardClass: 0 };
      worst.depth = Math.max(worst.depth, maps.maxDepth[cell]);
      worst.hazardClass = Math.max(worst.hazardClass, classes[cell]);
      if (maps.floodArrival[cell] < (worst.arrival ?? Infinity)) worst.arrival = maps.floodArrival[cell];
    }
    return worst;
  }

  const [area, peopleTable, buildingTable] = [emptyTable(), emptyTable(), emptyTable()];
  for (let cell = 0; cell < classes.length; cell++) {
    if (!isFlooded(cell)) continue;
    const [row, band] = [classes[cell] - 1, bandOf(maps.floodArrival[cell])];
    if (surface.kinds[cell] !== WATER) area[row][band] += areaOfCell(model.grid, cell);
    if (people) peopleTable[row][band] += people[cell];
  }
  for (const { cells } of buildings ?? []) {
    const worst = worstOf(cells);
    if (worst) buildingTable[worst.hazardClass - 1][bandOf(worst.arrival)]++;
  }
  return {
    ...(model.grid.radius && { inDegrees: true }),
    arrivalBands,
    arrivalRise,
    exposed: {
      people: people?.reduce((sum, count) => sum + count, 0),
      buildings: buildings?.length,
      roads: roads?.length,
    },
    area,
    people: people && peopleTable,
    buildings: buildings && buildingTable,
    roads: roads && cutRoads(roads, model, surface, maps, arrivalRise),
    facilities: facilities?.map(({ name, at, cells }) => ({ name, at, flooded: worstOf(cells) })),
  };
}
