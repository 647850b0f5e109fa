import { basename, dirname, extname } from 'node:path';
import { Option, type Command } from 'commander';
import { InputError } from '../../src-common/input-error.ts';
import type { ReportOptions } from '../report/make-report.ts';

type Options = Pick<ReportOptions, 'paper' | 'units'> & { out: string; overwrite?: boolean };

async function report(folder: string, { out, overwrite = false, ...options }: Options): Promise<void> {
  if (extname(out).toLowerCase() !== '.pdf')
    throw new InputError(`${out}: the report is a PDF. End its name with .pdf.`);
  const { readStudy } = await import('../report/study.ts');
  const { makeReport } = await import('../report/make-report.ts');
  const { writeOutput } = await import('../files/write-output.ts');
  const { bytes, warnings } = await makeReport(await readStudy(folder), options);
  const [path] = await writeOutput(dirname(out), { [basename(out)]: [bytes] }, overwrite);
  for (const warning of warnings) console.error(`warning: ${warning}`);
  console.log(path);
}

export function addReportCommand(program: Command): void {
  program
    .command('report')
    .description('write the study report, as a PDF')
    .argument('<run-dir>', 'the folder that a run wrote, or a folder of scenarios')
    .requiredOption('--out <file>', 'the PDF to write')
    .addOption(
      new Option('--paper <size>', "default: the project's; else a4, or letter with US units").choices([
        'a4',
        'letter',
      ]),
    )
    .addOption(new Option('--units <system>', "default: the project's; else si").choices(['si', 'us']))
    .option('--overwrite', 'replace the file if it exists')
    .action(report);
}
