import { bandNames, sumOf, totalOf } from '../../../src-common/consequence-tables.ts';
import type { ByHazardAndArrival, Consequences } from '../../../src-common/consequences.ts';
import { AUSTRALIAN_CLASSES } from '../../../src-common/hazard-classes.ts';
import type { Measure } from '../../../src-common/units.ts';
import { headcount } from '../findings.ts';
import { bold, writeTable } from '../pdf/table.ts';
import { arrivalRiseOf } from '../places.ts';
import { forEachRun, type Report, type Section } from '../report.ts';
import { originOf } from '../run-words.ts';
import type { StudyRun } from '../study.ts';
import { clock, fixed, listed, NONE, position, significant } from '../wording.ts';
import { arrivalCell, byArrival, hazardCell } from './named-places.ts';

const inScenario = ({ scenario }: Report['pages']): string => scenario && ` in “${scenario}”`;

function writeClasses({ pages, words }: Report): void {
  const limit = (value: number, measure: Measure): string =>
    Number.isFinite(value) ? significant(words.shown(value, measure), 3) : NONE;
  writeTable(pages, {
    caption: 'Hazard classes (Australian Rainfall and Runoff)',
    head: [
      'Class',
      'Meaning',
      words.head('Depth × speed', 'unitDischarge'),
      words.head('Depth', 'length'),
      words.head('Speed', 'speed'),
    ],
    align: 'llrrr',
    rows: AUSTRALIAN_CLASSES.map(({ meaning, limits }, index) => [
      hazardCell(index + 1),
      meaning,
      limit(limits.depthSpeed, 'unitDischarge'),
      limit(limits.depth, 'length'),
      limit(limits.speed, 'speed'),
    ]),
    note: 'A place takes the first class whose three upper limits all hold throughout the flood.',
  });
}

function writeCounts(
  report: Report,
  run: StudyRun,
  { arrivalBands, area, people, buildings, exposed }: Consequences,
): void {
  const { pages, words } = report;
  const write = (caption: string, counts: ByHazardAndArrival, show: (count: number) => string, note?: string): void => {
    if (totalOf(counts) === 0) return pages.paragraph(`${caption}${inScenario(pages)}: none.`);
    const cell = (count: number): string => (count > 0 ? show(count) : NONE);
    const bands = bandNames(arrivalBands);
    const totals = [...bands.map((_, band) => sumOf(counts.map((row) => row[band]))), totalOf(counts)];
    writeTable(pages, {
      caption: `${caption}, by hazard class and arrival`,
      head: ['Class', ...bands, 'Total'],
      align: `l${'r'.repeat(bands.length + 1)}`,
      rows: [
        ...counts.map((row, index) => [hazardCell(index + 1), ...row.map(cell), bold(cell(sumOf(row)))]),
        ['Total', ...totals.map(cell)].map(bold),
      ],
      size: 8,
      note,
    });
  };
  const among = (count: number | undefined, things: string): string | undefined =>
    count === undefined ? undefined : `The model holds ${fixed(count, 0)} ${things} in all.`;
  if (people)
    write(
      'People at risk',
      people,
      headcount,
      `${among(exposed?.people, 'people') ?? ''} Each figure is rounded on its own.`,
    );
  if (buildings) write('Buildings flooded', buildings, headcount, among(exposed?.buildings, 'buildings'));
  const decimals = Math.min(8, Math.max(0, 2 - Math.floor(Math.log10(words.shown(totalOf(area), 'area')))));
  const showArea = (value: number): string => {
    const shown = words.shown(value, 'area');
    return shown < 0.5 * 10 ** -decimals ? `<${fixed(10 ** -decimals, decimals)}` : fixed(shown, decimals);
  };
  const rise = words.setting(arrivalRiseOf(run));
  const note = `Land that was dry at the start. Arrival counts from ${originOf(run)}; “smaller rise” is flooded, but raised by less than ${rise} since then. Nothing later than ${clock(run.summary.time - (run.summary.timeZero ?? 0))} was simulated.`;
  write(words.head('Land flooded', 'area'), area, showArea, note);
}

function writeRoads({ pages, words }: Report, run: StudyRun, roads: NonNullable<Consequences['roads']>): void {
  if (roads.length === 0) return pages.paragraph(`No road is cut${inScenario(pages)}.`);
  const crossings = roads.some(({ crossing }) => crossing)
    ? ' * First cut on a bridge or over water, so the time is the earliest that it can be.'
    : '';
  writeTable(pages, {
    caption: 'Roads cut',
    head: [
      'Road',
      'Cut after',
      run.summary.grid.radius ? 'First cut at' : 'First cut at (E, N)',
      words.head('Length flooded', 'length'),
      words.head('Greatest depth', 'length'),
    ],
    align: 'lrrrr',
    rows: roads.map(({ name, time, at, length, maxDepth, crossing }) => [
      crossing ? `${name} *` : name,
      clock(time),
      position(at, run.summary.grid).slice(1, -1),
      fixed(words.shown(length, 'length'), 0),
      words.number(maxDepth, 'length'),
    ]),
    note: `A road is cut by ${words.setting(arrivalRiseOf(run))} of water; one that was so deep before ${originOf(run)} is cut at 0 s.${crossings}`,
  });
}

function writeFacilities(
  { pages, words }: Report,
  run: StudyRun,
  facilities: NonNullable<Consequences['facilities']>,
): void {
  const isDry = ({ flooded }: (typeof facilities)[number]): number => Number(!flooded);
  writeTable(pages, {
    caption: 'Critical facilities',
    head: ['Facility', 'Arrival', words.head('Greatest depth', 'length'), 'Hazard'],
    align: 'lrrl',
    rows: facilities
      .toSorted((one, other) => isDry(one) - isDry(other) || byArrival(one.flooded?.arrival, other.flooded?.arrival))
      .map(({ name, flooded }) => [
        name,
        arrivalCell(run, flooded?.arrival, Boolean(flooded)),
        words.number(flooded?.depth, 'length'),
        hazardCell(flooded?.hazardClass ?? NaN),
      ]),
  });
}

export const consequences: Section = {
  title: 'Hazard and consequences',
  write(report) {
    const { pages, runs } = report;
    if (runs.some((run) => run.consequences)) writeClasses(report);
    forEachRun(report, (run) => {
      const all = run.consequences;
      if (!all) return pages.paragraph('The run holds no count of the land, people or buildings in the flood.');
      const { people, buildings, roads, facilities } = all;
      const absent = Object.entries({ population: people, buildings, roads, facilities }).flatMap(([name, given]) =>
        given ? [] : name,
      );
      if (absent.length > 0) pages.paragraph(`Not assessed, as the project has no data on them: ${listed(absent)}.`);
      writeCounts(report, run, all);
      if (roads) writeRoads(report, run, roads);
      if (facilities?.length) writeFacilities(report, run, facilities);
    });
  },
};
