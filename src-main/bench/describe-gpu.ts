import { BUFFER_NAMES } from '../../src-solver/backends/backend.ts';
import { textTable } from '../verify/text-table.ts';
import type { GpuWork } from './bench-gpu.ts';
import { ASSUMED, TYPICAL_GPUS } from './roofline.ts';

export function describeGpuWork(cases: readonly GpuWork[]): string {
  const row = (label: string, figure: (work: GpuWork) => number | undefined, digits = 1): string[][] =>
    figure(cases[0]) === undefined ? [] : [[label, ...cases.map((work) => figure(work)!.toFixed(digits))]];
  const rows = [
    ['The work of a GPU', ...cases.map((work) => work.case)],
    ...row('Bytes moved for each cell-step', (work) => work.bytesPerCellStep),
    ...row('  cells loaded', ({ passBytes }) => passBytes.byBuffer.pool.loaded),
    ...row('  cells stored', ({ passBytes }) => passBytes.byBuffer.pool.stored),
    ...row('  links, flags and settings', ({ passBytes: { byBuffer } }) =>
      BUFFER_NAMES.reduce(
        (sum, name) => (name === 'pool' ? sum : sum + byBuffer[name].loaded + byBuffer[name].stored),
        0,
      ),
    ),
    ...row('  to and from the host', (work) => work.hostBytesPerCellStep),
    ...row(
      'The same in whole sectors of 32 bytes',
      (work) => work.passBytes.inSectors + (work.hostBytesPerCellStep ?? 0),
    ),
    ...row("Dispatches for each level's step", (work) => work.dispatchesPerLevelStep),
    ...row('Waits for each hundred steps', (work) => work.waitsPerHundredSteps),
    ...row('Buffers allocated while stepping', (work) => work.allocationsWhileStepping, 0),
    ...TYPICAL_GPUS.flatMap(({ name, bandwidth }, index) =>
      row(
        `Estimate, ${name} GPU of ${bandwidth / 1e9} GB/s, M cell-steps/s`,
        (work) => work.roofline[index].estimatedMillionCellStepsPerSecond,
        0,
      ),
    ),
    ...row(`Measured on ${cases[0].device}, M cell-steps/s`, (work) => work.measuredMillionCellStepsPerSecond, 0),
  ];
  const lines = [
    textTable(
      rows,
      Array.from(cases.keys(), (column) => column + 1),
    ),
    '',
    `The estimates are ceilings from the counts, for a million cells at ${100 * ASSUMED.sustained}% of the bandwidth. They leave out arithmetic.`,
  ];
  if (cases[0].measuredMillionCellStepsPerSecond === undefined)
    lines.push('There is no hardware GPU here. With one, this command also measures its true speed.');
  return lines.join('\n');
}
