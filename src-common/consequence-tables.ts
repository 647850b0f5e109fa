// A run's consequences as tables for a spreadsheet. Coordinates stay in the project's metres.
import type { ByHazardAndArrival, Consequences } from './consequences.ts';
import { placeColumns } from './degree-words.ts';
import { AUSTRALIAN_CLASSES } from './hazard-classes.ts';
import { timeInWords } from './time-words.ts';
import { toShown, UNITS, type UnitSystem } from './units.ts';

export interface Table {
  headings: string[];
  /** Null is an empty cell. */
  rows: (string | number | null)[][];
}

export const CONSEQUENCE_TABLES = ['totals', 'roads', 'facilities'] as const;
export type ConsequenceTable = (typeof CONSEQUENCE_TABLES)[number];

/** One for each column of a `ByHazardAndArrival`. */
export function bandNames(bands: readonly number[]): string[] {
  return [
    ...bands.map((end, band) => `${band === 0 ? 'Within' : `${timeInWords(bands[band - 1])} to`} ${timeInWords(end)}`),
    `After ${timeInWords(bands.at(-1)!)}`,
    'Smaller rise',
  ];
}

export const sumOf = (counts: readonly number[]): number => counts.reduce((sum, count) => sum + count, 0);
export const totalOf = (counts: ByHazardAndArrival): number => sumOf(counts.flat());

const short = (value: number): number => Number(value.toPrecision(7));

function totalsTable({ arrivalBands, area, people, buildings }: Consequences, system: UnitSystem): Table {
  const counted = Object.entries({ people, buildings }).filter(([, counts]) => counts);
  const starts = [0, ...arrivalBands];
  const areaHeading = system === 'si' ? 'area_m2' : 'area_acres';
  return {
    headings: ['hazard_class', 'arrival', 'after_s', 'until_s', areaHeading, ...counted.map(([name]) => name)],
    rows: AUSTRALIAN_CLASSES.flatMap(({ name }, row) =>
      bandNames(arrivalBands).map((words, band) => [
        name,
        words,
        starts[band] ?? null,
        arrivalBands[band] ?? null,
        short(system === 'si' ? area[row][band] : toShown(area[row][band], 'area', system)),
        ...counted.map(([, counts]) => short(counts![row][band])),
      ]),
    ),
  };
}

/** Undefined for a table of something that the project did not have. */
export function consequenceTable(all: Consequences, which: ConsequenceTable, system: UnitSystem): Table | undefined {
  if (which === 'totals') return totalsTable(all, system);
  const unit = UNITS.length[system].symbol;
  const shown = (metres: number): number => short(toShown(metres, 'length', system));
  const place = placeColumns(all.inDegrees);
  if (which === 'roads') {
    return (
      all.roads && {
        headings: ['road', 'cut_at_s', `flooded_length_${unit}`, `max_depth_${unit}`, 'at_crossing', ...place.headings],
        rows: all.roads.map(({ name, time, length, maxDepth, crossing, at }) => [
          name,
          short(time),
          shown(length),
          shown(maxDepth),
          crossing ? 'yes' : 'no',
          ...place.of(at),
        ]),
      }
    );
  }
  return (
    all.facilities && {
      headings: ['facility', 'hazard_class', 'arrival_s', `max_depth_${unit}`, ...place.headings],
      rows: all.facilities.map(({ name, at, flooded }) => [
        name,
        flooded ? AUSTRALIAN_CLASSES[flooded.hazardClass - 1].name : 'dry',
        flooded?.arrival === undefined ? null : short(flooded.arrival),
        shown(flooded?.depth ?? 0),
        ...place.of(at),
      ]),
    }
  );
}
