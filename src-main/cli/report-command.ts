import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { Option, type Command } from 'commander';
import { ENSEMBLE_FILES } from '../../src-common/ensemble.ts';
import { InputError } from '../../src-common/input-error.ts';
import type { ReportOptions } from '../report/printing.ts';

type Options = Pick<ReportOptions, 'paper' | 'units'> & { out: string; overwrite?: boolean; ensemble?: string };

async function report(folder: string, { out, ensemble, overwrite = false, ...options }: Options): Promise<void> {
  if (extname(out).toLowerCase() !== '.pdf')
    throw new InputError(`${out}: the report is a PDF. End its name with .pdf.`);
  const isEnsemble = existsSync(join(folder, ENSEMBLE_FILES.summary));
  if (isEnsemble && ensemble !== undefined)
    throw new InputError(`${folder} holds an ensemble. Name a run's folder first, or leave out --ensemble.`);
  const { readStudy } = await import('../report/study.ts');
  const { reportOn } = await import('../report/make-report.ts');
  const { writeOutput } = await import('../files/write-output.ts');
  const { bytes, warnings } = await (isEnsemble
    ? reportOn(undefined, folder, options)
    : reportOn(await readStudy(folder), ensemble, options));
  const [path] = await writeOutput(dirname(out), { [basename(out)]: [bytes] }, overwrite);
  for (const warning of warnings) console.error(`warning: ${warning}`);
  console.log(path);
}

export function addReportCommand(program: Command): void {
  program
    .command('report')
    .description('write the study report, as a PDF')
    .argument('<run-dir>', 'the folder that a run or an ensemble wrote, or a folder of scenarios')
    .requiredOption('--out <file>', 'the PDF to write')
    .addOption(
      new Option('--paper <size>', "default: the project's; else a4, or letter with US units").choices([
        'a4',
        'letter',
      ]),
    )
    .addOption(new Option('--units <system>', "default: the project's; else si").choices(['si', 'us']))
    .option('--ensemble <dir>', "add an ensemble's results to the study, as a section on uncertainty")
    .option('--overwrite', 'replace the file if it exists')
    .action(report);
}
