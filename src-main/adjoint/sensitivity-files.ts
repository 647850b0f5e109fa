import { csvNumber, csvText } from '../export/csv.ts';
import { encodeGeotiff } from '../export/write-geotiff.ts';
import type { SourceStudy } from './study-sources.ts';

export const SENSITIVITY_FILES = ['response.tif', 'response_time.tif', 'sources.csv', 'source_levels.csv'] as const;

/** The records of the sources that rank below these are left out, to keep the file small. */
const MOST_RECORDS = 100;

const tableOf = (heading: string, rows: string[]): Uint8Array[] => [Buffer.from(`${[heading, ...rows].join('\n')}\n`)];
const field = (value?: number): string => (value === undefined ? '' : csvNumber(Number(value.toPrecision(6))));

export async function sensitivityFiles(
  study: SourceStudy,
): Promise<Record<(typeof SENSITIVITY_FILES)[number], Uint8Array[]>> {
  const { grid, crs, sources, records, interval } = study;
  return {
    'response.tif': await encodeGeotiff({
      ...{ grid, crs, values: study.response },
      description: "Greatest change of the target's level for each cubic metre lifted at t = 0, 1/m2",
    }),
    'response_time.tif': await encodeGeotiff({
      ...{ grid, crs, values: study.responseTime },
      description: "Time of the greatest change of the target's level, s",
    }),
    'sources.csv': tableOf(
      'rank,source,crest_m,crest_time_s,trough_m,arrival_s',
      sources.map(({ name, crest, crestTime, trough, arrival }, index) =>
        [index + 1, csvText(name), ...[crest, crestTime, trough, arrival].map(field)].join(),
      ),
    ),
    'source_levels.csv': tableOf(
      'source,time_s,rise_m',
      records.slice(0, MOST_RECORDS).flatMap((record, index) => {
        const name = csvText(sources[index].name);
        return Array.from(record, (rise, sample) => [name, csvNumber(sample * interval), field(rise)].join());
      }),
    ),
  };
}
