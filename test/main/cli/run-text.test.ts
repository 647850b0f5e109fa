import { expect, it } from 'vitest';
import { closingSummary, openingLine } from '../../../src-main/cli/run-text.ts';

const refinement = { levels: 2, accuracy: 'draft', richardson: true, refineFeatures: true, regions: [{}] };
const summary = {
  status: 'finished',
  grid: { columns: 60, rows: 40, cellSize: 10 },
  refinement,
  duration: 100,
  time: 100,
  wallSeconds: 5,
  backend: 'cpu',
  device: '2 threads',
  steps: 10,
  cellSteps: 4e6,
  levels: [
    { cellSize: 20, cellSteps: 1e6 },
    { cellSize: 10, cellSteps: 3e6 },
  ],
  phases: { step: 3, ghosts: 0.5, reflux: 0.1, regrid: 0.36, other: 0.04 },
  imbalance: 0.031,
};

it('gives the settings, the work on each level and the time in each phase', () => {
  expect(openingLine(summary)).toContain('60 × 40 cells of 10 m at the finest of 2 levels');
  expect(
    closingSummary({ ...summary, memoryBoundAt: 0 }, 'run')
      .split('\n')
      .slice(2, -1),
  ).toEqual([
    "  Refinement    2 levels, draft accuracy, Richardson's estimate, 1 region",
    '  Memory limit  reached at 0 s; the mesh was coarser than asked for',
    '  Level 1       20 m cells, 1,000,000 cell-steps (25%)',
    '  Level 2       10 m cells, 3,000,000 cell-steps (75%)',
    '  Solver time   4.0 s: stepping 75%, ghost cells 13%, refluxing 2.5%, regridding 9.0%, other 1.0%',
    '  Imbalance     3.1% between threads',
  ]);
});

it('leaves out what does not apply', () => {
  const phases = { step: 2, ghosts: 0, reflux: 0, regrid: 0, other: 0 };
  const uniform = { ...summary, refinement: { ...refinement, levels: 1 }, phases, imbalance: undefined };
  expect(closingSummary(uniform, 'run').split('\n').slice(2, -1)).toEqual(['  Solver time   2.0 s: stepping 100%']);
});

it('describes a run that did no work, or failed outright', () => {
  const idle = { ...summary, cellSteps: 0, levels: [{ cellSize: 20, cellSteps: 0 }] };
  expect(closingSummary(idle, 'run')).toContain('0 cell-steps (0%)');
  const failed = { ...summary, status: 'failed', levels: undefined, phases: undefined, imbalance: undefined };
  expect(closingSummary(failed, 'run')).not.toMatch(/Level|NaN|undefined/);
});
