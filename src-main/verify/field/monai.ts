/** A 1:400 model of the Okushiri tsunami of 1993 in the Monai valley (Matsuyama and Tanaka 2001). */
import { z } from 'zod';
import { centreOf } from '../../../src-common/geometry-grid.ts';
import { defineCase, withinPercent } from '../verify-case.ts';
import { casePath, modelOfProject, numberCell, placeRow, readTable } from './case-files.ts';

const FOLDER = 'monai';
const DURATION = 25;
/** The gully, in which the highest run-up was seen, lies within this of that mark, m. */
const GULLY_RADIUS = 0.15;

const ofObserved = (gauge: string): ReturnType<typeof withinPercent> =>
  withinPercent(15, 1, '', `Peak level at ${gauge}, as a share of that measured`);

export const monai = defineCase({
  name: 'monai',
  title: 'A tsunami runs up the Monai valley, in a laboratory',
  dataFolder: FOLDER,
  checks: {
    ch5: ofObserved('channel 5'),
    ch7: ofObserved('channel 7'),
    ch9: ofObserved('channel 9'),
    'run-up': { description: 'Highest ground reached in the gully', unit: 'm', expected: 0.09, tolerance: 0.02 },
  },
  async measure({ solve, casesFolder, levels }) {
    const path = (name: string): string => casePath(casesFolder, FOLDER, name);
    const places = await readTable(path('gauges.csv'), placeRow);
    const observed = await readTable(path('gauges_observed.csv'), z.record(z.string(), numberCell));
    const [gully] = await readTable(path('runup_observed.csv'), placeRow.omit({ id: true }));
    const model = await modelOfProject({
      format: 1,
      terrain: [{ file: path('terrain.asc') }],
      grid: { levels },
      roughness: { manning: 0.01 },
      water: [{ level: 0 }],
      edges: { west: { wave: path('input_wave.csv') } },
      gauges: places.map(({ id, x_m, y_m }) => ({ name: id, at: [x_m, y_m] })),
      duration: DURATION,
      output: { gaugeInterval: 0.05, frameInterval: DURATION, wetDepth: 0.001 },
    });
    const { gauges, outcome } = await solve(model);
    const share = (name: string): number =>
      Math.max(...gauges[places.findIndex(({ id }) => id === name)].map(({ level }) => level)) /
      Math.max(...observed.filter(({ t_s }) => t_s <= DURATION).map((row) => row[`${name}_m`]));
    const reached = model.bed.filter((_, cell) => {
      const [x, y] = centreOf(model.grid, cell);
      return outcome.maps.maxDepth[cell] > 0 && Math.hypot(x - gully.x_m, y - gully.y_m) < GULLY_RADIUS;
    });
    return { ch5: share('ch5'), ch7: share('ch7'), ch9: share('ch9'), 'run-up': Math.max(...reached) };
  },
});
