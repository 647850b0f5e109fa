import { expect, it } from 'vitest';
import { SPHERE } from '../../../src-common/crs.ts';
import { pixelFinderFrom, planTile } from '../../../src-main/base-maps/plan.ts';
import { webTileMap } from '../../../src-main/base-maps/web-tiles.ts';

const map = webTileMap({
  name: '',
  container: '',
  attribution: '',
  minZoom: 0,
  maxZoom: 4,
  side: 256,
  isVector: false,
  read: async () => undefined,
});
const plan = (square) => planTile(map, pixelFinderFrom(map, SPHERE), square);

it('joins web tiles at the date line', () => {
  const { pieces, mesh } = plan({ west: 170, east: 190, south: 1, north: 21 });
  const row = pieces.filter(({ row }) => row === 7).sort((one, other) => one.left - other.left);
  expect(row.map(({ column }) => column)).toEqual([15, 0]);
  // The middle of the square is on 180°, where the two meet.
  expect(row[1].left).toBeCloseTo(mesh[mesh.length / 2 - 1], 6);
  expect(row[0].left + row[0].width).toBeCloseTo(row[1].left, 6);
});

it('draws a square that reaches past the pole', () => {
  expect(plan({ west: 0, east: 120, south: 20, north: 140 }).pieces.length).toBeGreaterThan(0);
});
