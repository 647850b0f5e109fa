import { validateProject } from '../../../src-common/project/validate.ts';
import type { EnsembleRequest } from '../../ensemble/ensemble-request.ts';
import { runEnsemble } from '../../ensemble/run-ensemble.ts';
import { nodePlatform } from '../../solver/node-platform.ts';
import type { PauseGate } from '../runs/pause-gate.ts';
import type { SolverJob, SolverPort } from '../runs/solver-link.ts';

const MS_BETWEEN_NEWS = 200;

/** The work of a solver's process whose job is an ensemble. */
export async function solveEnsemble(
  job: SolverJob,
  port: SolverPort,
  gate: PauseGate,
  choices: Pick<EnsembleRequest, 'simulate'>,
): Promise<void> {
  const { path, document, scenario, folder, backend, ensemble } = job;
  let told = { at: -Infinity, stage: '' };
  await runEnsemble({
    ...choices,
    ...ensemble!,
    projectFile: { path, project: validateProject(document), scenario },
    folder,
    platform: nodePlatform(),
    backend,
    signal: gate.cancelled,
    onStart: () => port.send({ kind: 'started', change: {}, frames: 0 }),
    onProgress: (progress) => {
      const [at, stage] = [performance.now(), [progress.phase, progress.finished, progress.failed].join()];
      if (stage === told.stage && at - told.at < MS_BETWEEN_NEWS) return;
      told = { at, stage };
      port.send({ kind: 'progress', change: {}, ensemble: progress });
    },
  });
}
