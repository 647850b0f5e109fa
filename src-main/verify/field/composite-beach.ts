/** A solitary wave over three slopes to a wall: cases A and B of Briggs et al. (1995). */
import { z } from 'zod';
import { DEFAULT_DISPERSION } from '../../../src-common/dispersion.ts';
import { valueAt, type Series } from '../../../src-common/series.ts';
import { formulaModel, gaugeAt, strip } from '../formula-model.ts';
import { defineCase, withinPercent, type CaseContext, type VerifyCase } from '../verify-case.ts';
import { casePath, numberCell, readTable } from './case-files.ts';

const FOLDER = 'composite-beach';
const GAUGES = ['G5', 'G6', 'G7', 'G8', 'G9', 'G10'];
/** On the record's clock, s. From LAST_INCIDENT on, the first gauge sees the reflection. */
const [START, LAST_INCIDENT, END] = [265, 275, 295];

type Trial = 'A' | 'B';

/** Each gauge's highest level, as a share of that measured. */
async function peakShares(
  { solve, casesFolder }: CaseContext,
  trial: Trial,
  isDispersive: boolean,
): Promise<Record<string, number>> {
  const path = (name: string): string => casePath(casesFolder, FOLDER, name);
  const profile = await readTable(path('bed_profile.csv'), z.object({ x_m: numberCell, z_m: numberCell }));
  const places = await readTable(path('gauges.csv'), z.object({ id: z.string(), x_m: numberCell }));
  const observed = await readTable(path(`gauges_observed_${trial}.csv`), z.record(z.string(), numberCell));
  const bed: Series = profile.map(({ x_m, z_m }) => [x_m, z_m]);
  const placeOf = (gauge: string): number => places.find(({ id }) => id === gauge)?.x_m ?? NaN;
  const record = observed.filter(({ t_s }) => t_s < LAST_INCIDENT).map(({ t_s, G4_m }) => [t_s - START, G4_m] as const);
  const grid = strip(placeOf(`G4${trial}`), bed[bed.length - 1][0], 800);
  const model = formulaModel({
    grid,
    duration: END - START,
    gaugeInterval: 0.05,
    bed: (x) => valueAt(bed, x),
    level: () => 0,
    edges: { west: { level: [...record, [LAST_INCIDENT - START, 0]], stillLevel: 0 } },
    gauges: GAUGES.map((gauge) => gaugeAt(grid, placeOf(gauge))),
  });
  const { gauges } = await solve({ ...model, ...(isDispersive && { dispersion: DEFAULT_DISPERSION }) });
  const share = (gauge: string, index: number): number =>
    Math.max(...gauges[index].map(({ level }) => level)) / Math.max(...observed.map((row) => row[`${gauge}_m`]));
  return Object.fromEntries(GAUGES.map((gauge, index) => [gauge, share(gauge, index)]));
}

/** G10's record of case B is cut off at 0.05334 m, so it has no peak. */
const GAUGES_B = GAUGES.slice(0, -1);

const peakChecks = (gauges: string[]): VerifyCase['checks'] =>
  Object.fromEntries(
    gauges.map((gauge) => [gauge, withinPercent(15, 1, '', `Peak level at ${gauge}, as a share of that measured`)]),
  );

export const compositeBeach = defineCase({
  name: 'composite-beach',
  title: 'A solitary wave over a composite beach, in a laboratory',
  dataFolder: FOLDER,
  checks: peakChecks(GAUGES),
  measure: (context) => peakShares(context, 'A', false),
});

const dispersiveA = defineCase({
  ...compositeBeach,
  name: 'composite-a-dispersive',
  title: 'The same low wave over the composite beach, with dispersion',
  measure: (context) => peakShares(context, 'A', true),
});

/** Shallow water makes a bore of this wave too early. The later gauges show by how much; they are no test of it. */
const hydrostaticB = defineCase({
  name: 'composite-b',
  title: 'A steep solitary wave over the composite beach, without dispersion',
  dataFolder: FOLDER,
  checks: {
    ...peakChecks(GAUGES_B.slice(0, 2)),
    ...Object.fromEntries(
      GAUGES_B.slice(2).map((gauge) => [
        gauge,
        withinPercent(100, 0.5, '', `Peak level at ${gauge}, as a share of that measured. A bore falls short of it`),
      ]),
    ),
  },
  measure: (context) => peakShares(context, 'B', false),
});

const dispersiveB = defineCase({
  name: 'composite-b-dispersive',
  title: 'A steep solitary wave over the composite beach, with dispersion',
  dataFolder: FOLDER,
  checks: peakChecks(GAUGES_B),
  measure: (context) => peakShares(context, 'B', true),
});

export const COMPOSITE_BEACH_VARIANTS: VerifyCase[] = [dispersiveA, hydrostaticB, dispersiveB];
