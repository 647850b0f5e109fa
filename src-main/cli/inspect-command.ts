import { Option, type Command } from 'commander';
import { seriesAnswers } from '../../src-common/project/series-answers.ts';
import type { InspectOptions } from './inspect-file.ts';

const column = (text: string): string | number => (/^[1-9]\d*$/.test(text) ? Number(text) : text);

export function addInspectCommand(program: Command): void {
  const { dateOrder, decimalMark, timeUnit, rainDepths } = seriesAnswers.shape;
  const choice = (flags: string, text: string, choices: string[]): Option => new Option(flags, text).choices(choices);
  program
    .command('inspect')
    .description(
      'say how a raster, a vector file, a time series, a subfault table or a dtopo file is read, and what is assumed',
    )
    .argument('<file>', 'its kind is told by its content')
    .option('--json', 'print JSON')
    .option('--layer <name>', 'vectors: the layer to read')
    .addOption(choice('--quantity <name>', 'series: what it is for', ['discharge', 'level', 'rain', 'depth', 'speed']))
    .option('--sheet <name>', "series: the workbook's sheet")
    .option('--column <heading|number>', 'series: the column of the values', column)
    .option('--time-column <heading|number>', 'series: the column of the times', column)
    .option('--unit <unit>', 'series: the unit of the values, such as cfs')
    .addOption(choice('--time-unit <unit>', 'series: the unit of the times', timeUnit.unwrap().options))
    .addOption(choice('--date-order <order>', 'series: how to read 01/02/03', dateOrder.unwrap().options))
    .addOption(choice('--decimal-mark <mark>', 'series: how to read 1,234', decimalMark.unwrap().options))
    .addOption(choice('--rain-depths <kind>', 'series: what each depth of rain covers', rainDepths.unwrap().options))
    .addOption(choice('--length-unit <unit>', 'subfaults: the unit of depth, length and width', ['km', 'm']))
    .addOption(choice('--slip-unit <unit>', 'subfaults: the unit of slip', ['m', 'cm']))
    .action(async (file: string, { json, ...options }: InspectOptions & { json?: boolean }) => {
      const { inspectFile } = await import('./inspect-file.ts');
      const { facts, lines, warnings } = await inspectFile(file, options);
      for (const warning of warnings) console.error(`warning: ${warning}`);
      console.log(json ? JSON.stringify(facts) : lines.join('\n'));
    });
}
