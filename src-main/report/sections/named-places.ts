import { AUSTRALIAN_CLASSES } from '../../../src-common/hazard-classes.ts';
import { writeTable, type Cell } from '../pdf/table.ts';
import { arrivalRiseOf, type Place } from '../places.ts';
import { forEachRun, type Report, type Section } from '../report.ts';
import { dryWords, earlyRiseWords, originOf } from '../run-words.ts';
import type { StudyRun } from '../study.ts';
import { clock, NONE } from '../wording.ts';

/** A peak after this share of the time simulated is at the run's end. */
const LAST_MOMENT = 0.995;

export function hazardCell(hazardClass: number): Cell {
  const known = AUSTRALIAN_CLASSES[hazardClass - 1];
  return known ? { text: known.name, swatch: known.colour } : NONE;
}

/** The earliest first, and those that the flood does not reach last. */
export const byArrival = (one = NaN, other = NaN): number =>
  (one >= 0 ? one : Number.MAX_VALUE) - (other >= 0 ? other : Number.MAX_VALUE);

export const arrivalCell = (run: StudyRun, arrival: number | undefined, isWet: boolean): string =>
  arrival !== undefined && arrival >= 0 ? clock(arrival) : isWet ? 'smaller rise' : dryWords(run);

function writePlaces({ pages, words }: Report, run: StudyRun): void {
  const { places } = run;
  if (places.length === 0) return pages.paragraph('The project names no places (gauges).');
  const { time, timeZero = 0 } = run.summary;
  const isAtEnd = (timeToPeak: number): boolean => timeToPeak > LAST_MOMENT * (time - timeZero);
  const peakCell = (timeToPeak: number): string => `${isAtEnd(timeToPeak) ? '† ' : ''}${clock(timeToPeak)}`;
  const row = ({ name, startsWet, arrival, timeToPeak, depth, level, speed, hazardClass }: Place): Cell[] => [
    startsWet ? `${name} *` : name,
    startsWet && !(arrival >= 0) ? NONE : arrivalCell(run, arrival, depth > 0),
    peakCell(timeToPeak),
    words.number(depth, 'length'),
    words.number(level, 'length'),
    words.number(speed, 'speed'),
    hazardCell(hazardClass),
  ];
  const notes = [
    `Times count from ${originOf(run)}. Arrival is a rise of ${words.setting(arrivalRiseOf(run))}.`,
    earlyRiseWords(run),
    places[0].fromMaps
      ? 'Peaks are the greatest of every step, so a chart may show a little less.'
      : 'The figures come from the logged rows, which can miss a short peak.',
    places.some(({ startsWet }) => startsWet) && '*\u00a0Under water at the start; the depth includes that water.',
    places.some(({ timeToPeak }) => isAtEnd(timeToPeak)) &&
      '†\u00a0Still rising at the end of the run; the true peak may be higher.',
  ];
  writeTable(pages, {
    caption: 'Arrival and peak at the named places',
    head: [
      'Place',
      'Arrival',
      'Time of peak',
      words.head('Peak depth', 'length'),
      words.head('Peak level', 'length'),
      words.head('Peak speed', 'speed'),
      'Hazard',
    ],
    align: 'lrrrrrl',
    rows: places.toSorted((one, other) => byArrival(one.arrival, other.arrival)).map(row),
    note: notes.filter(Boolean).join(' '),
  });
}

function writeFlows({ pages, words }: Report, run: StudyRun): void {
  const { dams = [], structures = [], flowLines = [], timeZero = 0 } = run.summary;
  const flows = [
    ...dams.map((dam) => ({ ...dam, kind: 'dam' })),
    ...flowLines.map((line) => ({ ...line, kind: 'flow line' })),
    ...structures,
  ];
  if (flows.length === 0) return;
  writeTable(pages, {
    caption: 'Arrival and peak of the discharge',
    head: [
      'Place',
      'Kind',
      'Arrival',
      'Time of peak',
      words.head('Peak flow', 'discharge'),
      words.head('Volume', 'volume'),
    ],
    align: 'llrrrr',
    rows: flows.map(({ name, kind, arrival, peak, peakTime, volume }) => [
      name,
      kind,
      clock(arrival === undefined ? undefined : arrival - timeZero),
      peak === 0 ? NONE : clock(peakTime - timeZero),
      words.number(peak, 'discharge'),
      words.number(volume, 'volume'),
    ]),
    note:
      `Times count from ${originOf(run)}${timeZero > 0 ? ', and are negative before it' : ''}. Here, arrival is when the discharge has first changed by 1% of its greatest change. Volumes are to the end of the run.` +
      (flows.some(({ peak }) => peak < 0) ? ' A negative flow goes from a line’s right to its left.' : ''),
  });
}

export const namedPlaces: Section = {
  title: 'Arrival and peak',
  write: (report) =>
    forEachRun(report, (run) => {
      writePlaces(report, run);
      writeFlows(report, run);
    }),
};
