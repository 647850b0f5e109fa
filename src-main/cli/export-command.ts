import { basename, dirname } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import { InputError } from '../../src-common/input-error.ts';
import type { ExportChoice } from '../export/export-run.ts';

const MOST_LEVELS = 100;
const TAKES = {
  depths: ['outline'],
  times: ['arrival', 'arrival-zones', 'flood-arrival', 'flood-arrival-zones'],
  every: ['frames'],
  start: ['frames'],
};

type Options = Pick<ExportChoice, keyof typeof TAKES> & { out: string; overwrite?: boolean };

function parseLevels(text: string): number[] {
  const words = text.split(',');
  if (words.length <= MOST_LEVELS && words.every((word) => /^\s*(\d+\.?\d*|\.\d+)\s*$/.test(word)))
    return words.map(Number);
  throw new InvalidArgumentError(`Give up to ${MOST_LEVELS} numbers, with commas between them, such as 0.5,1,2.`);
}

function parseCount(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number, 1 or more.');
}

function parseStart(text: string): Date {
  const [, day, clock = '00:00', zone = 'Z'] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)(Z|[+-]\d\d:\d\d)?)?$/.exec(text) ?? [];
  const date = new Date(`${day}T${clock}${zone}`);
  // JavaScript takes 30 February for a day in March.
  if (!Number.isNaN(date.getTime()) && new Date(day).toISOString().startsWith(day)) return date;
  throw new InvalidArgumentError('Give a date and time such as 2024-03-01T06:00, in UTC, or 2024-03-01T06:00+10:00.');
}

async function exportFrom(
  folder: string,
  product: string,
  { out, overwrite = false, ...more }: Options,
): Promise<void> {
  for (const [option, products] of Object.entries(TAKES)) {
    if (option in more && !products.includes(product)) {
      throw new InputError(`--${option} is for ${products.join(' and ')}, not for ${product}. Leave it out.`);
    }
  }
  const { exportRun } = await import('../export/export-run.ts');
  const { writeOutput } = await import('../files/write-output.ts');
  const { checkNotRunFile } = await import('../export/stored-run.ts');
  await checkNotRunFile(folder, out);
  const { files, warnings } = await exportRun(folder, { product, name: basename(out), ...more });
  const paths = await writeOutput(dirname(out), files, overwrite);
  for (const warning of warnings) console.error(`warning: ${warning}`);
  console.log(paths.join('\n'));
}

export function addExportCommand(program: Command): void {
  program
    .command('export')
    .description("write a run's results in a format that a GIS opens")
    .argument('<run-dir>', 'the folder that a run wrote')
    .argument(
      '<what>',
      'outline, arrival, arrival-zones, flood-arrival, flood-arrival-zones, hazard-au or hazard-uk ' +
        '(.geojson, .shp, .zip, .kmz); frames (.nc); ' +
        "or one of the run's tables (.csv) or maps (.tif), such as gauges, dams, consequences, max_depth or hazard_au",
    )
    .requiredOption('--out <file>', 'the file to write; its ending chooses the format')
    .option('--depths <list>', 'outline the water deeper than each of these, m (default: all of it)', parseLevels)
    .option('--times <list>', 'the times of arrival, s (default: up to 12 round ones)', parseLevels)
    .option('--every <n>', 'keep every nth frame, and the last', parseCount)
    .option('--start <date>', 'the date of t = 0 in the frames (default: 1970-01-01T00:00)', parseStart)
    .option('--overwrite', 'replace the file if it exists')
    .action(exportFrom);
}
