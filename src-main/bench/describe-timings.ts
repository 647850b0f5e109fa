import { textTable } from '../verify/text-table.ts';
import { describeGpuWork } from './describe-gpu.ts';
import type { Timing } from './time-backends.ts';

const HEADINGS = ['Case', 'Back end', 'Simulated', 'Solver s', 'M cell-steps/s', '× reference', 'over', 'Bytes/cell'];

const seconds = (value: number): string => `${Number(value.toPrecision(3))} s`;

export function describeTimings(timings: readonly Timing[]): string {
  const rows = timings.map((timing) => [
    timing.case,
    timing.backend,
    timing.simulatedSeconds < timing.duration ? `first ${seconds(timing.simulatedSeconds)}` : 'all',
    timing.solverSeconds.toFixed(1),
    timing.millionCellStepsPerSecond.toFixed(1),
    timing.ratioToReference.toFixed(2),
    seconds(timing.ratioSeconds),
    timing.bytesPerLiveCell.toFixed(0),
  ]);
  const lines = [
    textTable([HEADINGS, ...rows], [2, 3, 4, 5, 6, 7]),
    '',
    ...new Set(timings.map(({ backend, device }) => `${backend}: ${device}`)),
  ];
  if (timings.some(({ ratioSeconds, duration }) => ratioSeconds < duration)) {
    lines.push('Slow runs were stopped early; each ratio compares the same stretch. --full runs them to the end.');
  }
  for (const { gpuWork } of timings) if (gpuWork) lines.push('', describeGpuWork(gpuWork));
  return lines.join('\n');
}
