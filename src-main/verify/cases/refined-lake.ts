/** Still water in a bowl with an island, while a patch of finest cells jumps about its shores. */
import { formulaModel } from '../formula-model.ts';
import { differences, largest } from '../measures.ts';
import { passingTiles, tileKey, tileOver } from '../mesh-measures.ts';
import { refined, regionIn } from '../refined-model.ts';
import { ROUND_OFF, defineCase, errorBelow, happens } from '../verify-case.ts';

const grid = { west: -750, south: -530, cellSize: 10, columns: 150, rows: 107 };
const LEVELS = 3;
const JUMPS = 10;
/** Seconds for which the patch stays. */
const STAY = 8;

const bed = (x: number, y: number): number =>
  2 * ((x / 620) ** 2 + (y / 430) ** 2 - 1) + 3 * Math.exp(-((x - 130) ** 2 + (y + 40) ** 2) / 110 ** 2);

const regions = Array.from({ length: JUMPS }, (_, jump) => {
  const [across, up] = [0.5 + 0.4 * Math.cos(0.9 * jump), 0.5 + 0.4 * Math.sin(0.9 * jump)];
  const bounds = { minLevel: LEVELS, start: jump * STAY, end: (jump + 0.5) * STAY };
  return regionIn(grid, [across - 0.05, up - 0.05, across + 0.05, up + 0.05], bounds);
});

export const refinedLake = defineCase({
  name: 'refined-lake',
  title: 'Still water with shorelines, on a mesh that keeps changing',
  checks: {
    level: errorBelow(ROUND_OFF, 'm', 'Largest change of level'),
    speed: errorBelow(ROUND_OFF, 'm/s', 'Largest speed at any time'),
    regridded: happens('A shoreline is refined and coarsened again'),
  },
  async measure({ solve }) {
    const model = formulaModel({ grid, duration: JUMPS * STAY, bed, level: () => 0 });
    const { depth, outcome, meshes } = await solve(refined(model, { levels: LEVELS, regions }));
    const passing = new Set(passingTiles(meshes).map(tileKey));
    const isPassingShore = (water: number, cell: number): boolean =>
      water > 0 &&
      model.initial.depth[cell + 1] === 0 &&
      passing.has(tileKey(tileOver(cell % grid.columns, Math.floor(cell / grid.columns))));
    return {
      level: largest(differences(depth, model.initial.depth)),
      speed: largest(outcome.maps.maxSpeed.filter((speed) => speed >= 0)),
      regridded: Number(model.initial.depth.some(isPassingShore)),
    };
  },
});
