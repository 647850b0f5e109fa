import { join } from 'node:path';
import type { Project } from '../../src-common/project/schema.ts';
import type { BackendChoice } from '../../src-solver/backends/open-backend.ts';
import { simulate, type SimulateOptions } from '../../src-solver/simulate.ts';
import { wallClock } from '../../src-solver/stopwatch.ts';
import { writeExample } from '../example/write-example.ts';
import { inTemporaryFolder } from '../files/temporary-folder.ts';
import { loadProject, type LoadedProject } from '../project/load-project.ts';
import { runProject } from '../run/run-project.ts';
import { textTable } from '../verify/text-table.ts';

export interface CheckpointCost {
  name: string;
  checkpoints: number;
  /** Of the largest. */
  bytes: number;
  /** For which they held the solver up, and of the whole run. */
  seconds: number;
  wallSeconds: number;
  share: number;
}

/** A run is stopped after this long on the wall clock, which gives two checkpoints before its last. */
const LONG_RUN_SECONDS = 130;

async function costOf(
  name: string,
  loaded: LoadedProject,
  folder: string,
  choice: BackendChoice,
): Promise<CheckpointCost> {
  const cost = { name, checkpoints: 0, bytes: 0, seconds: 0 };
  // A checkpoint is all that lies between the news of a batch and its own end.
  let [since, bytes] = [0, 0];
  const timed = (options: SimulateOptions): SimulateOptions => ({
    ...options,
    onPoolPart: (part) => ((bytes += part.byteLength), options.onPoolPart?.(part)),
    onCheckpoint: async (state) => {
      await options.onCheckpoint?.(state);
      cost.checkpoints++;
      cost.seconds += wallClock() - since;
      [cost.bytes, bytes] = [Math.max(cost.bytes, bytes), 0];
    },
  });
  const { wallSeconds, error } = await runProject({
    ...choice,
    projectFile: loaded,
    folder,
    signal: AbortSignal.timeout(1000 * LONG_RUN_SECONDS),
    simulate: (model, options) => simulate(model, timed(options)),
    onProgress: () => void (since = wallClock()),
  });
  if (error) throw new Error(error);
  return { ...cost, wallSeconds, share: cost.seconds / wallSeconds };
}

/** With the usual interval: the example, which has only its last checkpoint, and a large run that is wet all over. */
export function benchCheckpoints(choice: BackendChoice, say: (line: string) => void): Promise<CheckpointCost[]> {
  return inTemporaryFolder('bench', async (home) => {
    const loaded = await loadProject(await writeExample(home));
    const { project } = loaded;
    const soaked: Project = {
      ...project,
      grid: { ...project.grid, cellSize: 2.5, levels: 1 },
      rain: { intensity: 50 },
    };
    const cases = { 'The example': loaded, 'In rain, on 2.5 m cells': { ...loaded, project: soaked } };
    const costs = [];
    for (const [name, each] of Object.entries(cases)) {
      say(name);
      costs.push(await costOf(name, each, join(home, `run-${costs.length}`), choice));
    }
    return costs;
  });
}

export function describeCheckpointCosts(costs: CheckpointCost[]): string {
  const rows = costs.map(({ name, checkpoints, bytes, seconds, wallSeconds, share }) => [
    name,
    String(checkpoints),
    (bytes / 1e6).toFixed(0),
    seconds.toFixed(2),
    wallSeconds.toFixed(1),
    `${(100 * share).toFixed(2)}%`,
  ]);
  return textTable([['Run', 'Checkpoints', 'MB each', 'Seconds', 'Of the run', 'Share'], ...rows], [1, 2, 3, 4, 5]);
}
