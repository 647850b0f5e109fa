import type { RunView } from '../../../src-common/api/views.ts';
import { validateProject } from '../../../src-common/project/validate.ts';
import { volumeError } from '../../../src-common/results.ts';
import { runProject, type RunRequest } from '../../run/run-project.ts';
import { nodePlatform } from '../../solver/node-platform.ts';
import { solveEnsemble } from '../ensemble/solve-ensemble.ts';
import { plainWords } from '../failure.ts';
import { keepInputs } from './keep-inputs.ts';
import { PauseGate } from './pause-gate.ts';
import { viewOfSummary } from './run-view.ts';
import type { SolverJob, SolverPort } from './solver-link.ts';

const MS_BETWEEN_NEWS = 100;

type Choices = Pick<RunRequest, 'simulate'>;

async function solve(job: SolverJob, port: SolverPort, gate: PauseGate, choices: Choices): Promise<void> {
  const { path, document, scenario, folder, backend, resume, fault } = job;
  const tell = (change: Partial<RunView>): void => port.send({ kind: 'progress', change });
  let toldAt = -Infinity;
  let earlierSeconds = 0;
  await runProject({
    ...choices,
    projectFile: { path, project: validateProject(document), scenario },
    folder,
    // The folder is new, but already holds the record of the run's inputs.
    overwrite: true,
    platform: nodePlatform(),
    backend,
    resume,
    fault,
    signal: gate.cancelled,
    clock: () => gate.workingSeconds(),
    onModel: ({ inputs }) => keepInputs(job, inputs),
    onStart: (summary) => {
      if (summary.time > 0) earlierSeconds = summary.wallSeconds - gate.workingSeconds();
      port.send({ kind: 'started', change: viewOfSummary(summary), frames: summary.frames });
    },
    onFrameWritten: (time) => tell({ frameTimes: [time] }),
    onVolume: (volume) => tell({ volumeError: volumeError(volume) }),
    onNote: (note) => tell({ note }),
    onWarning: (warning) => tell({ warnings: [warning] }),
    onProgress: async ({ time }) => {
      if (gate.isClosed || performance.now() - toldAt > MS_BETWEEN_NEWS) {
        toldAt = performance.now();
        tell({ time, wallSeconds: earlierSeconds + gate.workingSeconds() });
      }
      await gate.pass();
    },
  });
}

/** The whole of a solver's process: does one run as the services order. Gives a function that cancels the run. */
export function serveSolver(port: SolverPort, choices: Choices = {}): () => void {
  const gate = new PauseGate();
  port.onOrder((order) => {
    if (order.kind !== 'start') return gate[order.kind]();
    (order.job.ensemble ? solveEnsemble : solve)(order.job, port, gate, choices).then(
      () => port.send({ kind: 'ended' }),
      (error: unknown) => port.send({ kind: 'ended', error: plainWords(error) }),
    );
  });
  return () => gate.cancel();
}
