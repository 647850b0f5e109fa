/** A low solitary wave over three slopes to a wall: case A of Briggs et al. (1995). */
import { z } from 'zod';
import { valueAt, type Series } from '../../../src-common/series.ts';
import { formulaModel, gaugeAt, strip } from '../formula-model.ts';
import { defineCase, withinPercent } from '../verify-case.ts';
import { casePath, numberCell, readTable } from './case-files.ts';

const FOLDER = 'composite-beach';
const GAUGES = ['G5', 'G6', 'G7', 'G8', 'G9', 'G10'];
/** On the record's clock, s. From LAST_INCIDENT on, the first gauge sees the reflection. */
const [START, LAST_INCIDENT, END] = [265, 275, 295];

export const compositeBeach = defineCase({
  name: 'composite-beach',
  title: 'A solitary wave over a composite beach, in a laboratory',
  dataFolder: FOLDER,
  checks: Object.fromEntries(
    GAUGES.map((gauge) => [gauge, withinPercent(15, 1, '', `Peak level at ${gauge}, as a share of that measured`)]),
  ),
  async measure({ solve, casesFolder }) {
    const path = (name: string): string => casePath(casesFolder, FOLDER, name);
    const profile = await readTable(path('bed_profile.csv'), z.object({ x_m: numberCell, z_m: numberCell }));
    const places = await readTable(path('gauges.csv'), z.object({ id: z.string(), x_m: numberCell }));
    const observed = await readTable(path('gauges_observed_A.csv'), z.record(z.string(), numberCell));
    const bed: Series = profile.map(({ x_m, z_m }) => [x_m, z_m]);
    const placeOf = (gauge: string): number => places.find(({ id }) => id === gauge)?.x_m ?? NaN;
    const record = observed
      .filter(({ t_s }) => t_s < LAST_INCIDENT)
      .map(({ t_s, G4_m }) => [t_s - START, G4_m] as const);
    const grid = strip(placeOf('G4A'), bed[bed.length - 1][0], 800);
    const { gauges } = await solve(
      formulaModel({
        grid,
        duration: END - START,
        gaugeInterval: 0.05,
        bed: (x) => valueAt(bed, x),
        level: () => 0,
        edges: { west: { level: [...record, [LAST_INCIDENT - START, 0]], stillLevel: 0 } },
        gauges: GAUGES.map((gauge) => gaugeAt(grid, placeOf(gauge))),
      }),
    );
    const share = (gauge: string, index: number): number =>
      Math.max(...gauges[index].map(({ level }) => level)) / Math.max(...observed.map((row) => row[`${gauge}_m`]));
    return Object.fromEntries(GAUGES.map((gauge, index) => [gauge, share(gauge, index)]));
  },
});
