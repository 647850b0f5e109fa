import { asciiGrid, box } from '../model/support.ts';

/** A lake of 6 km by 4 km and 40 m deep, with a headland on its north side and a shore in the east. */
export const LAKE = asciiGrid(
  120,
  80,
  (x, y) => 100 + Math.max(-40, 0.05 * (x - 5600), 20 - 0.15 * Math.hypot(x - 4000, Math.min(y - 2800, 0))),
  { size: 50 },
);

export const lakeProject = (more = {}) => ({
  format: 1,
  crs: 'local',
  terrain: [{ file: 'dem.asc', verticalUnit: 'm' }],
  grid: { levels: 3 },
  water: [{ level: 100 }],
  duration: 260,
  adjoint: { polygon: box(4600, 1400, 4800, 1600), end: 260 },
  ...more,
});
