/** Whether a cell costs more, in time or in memory, when there are ten times as many. */
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { Model } from '../../src-common/model.ts';
import type { BackendName } from '../../src-common/results.ts';
import { largestModel } from '../../src-solver/capacities.ts';
import { simulate } from '../../src-solver/simulate.ts';
import { radialModel } from '../verify/cases/radial.ts';
import { UnfinishedRun, type SolverChoice } from '../verify/solve.ts';
import { textTable } from '../verify/text-table.ts';
import { swellModel } from './swell.ts';

/** Cells on a side: the radial case's, and the whole tiles that first pass ten million. */
const SIDES = { usual: 1024, large: 3168 };
/** Simulated seconds: about a hundred steps. */
const SWELL_SECONDS = 32;

export interface ScaleRun {
  case: string;
  cells: number;
  cellSteps: number;
  solverSeconds: number;
  nanosecondsPerCellStep: number;
  /** That cost over the radial case's at its usual size. */
  costRatio: number;
}

/** Bytes for each cell of the first large run. */
export interface ScaleMemory {
  /** The back end's. */
  buffers: number;
  /** The solver's lists of tiles and copies of the links, on the host. */
  host: number;
  /** How much the whole process grew from before the solver started to its end. It leaves out a GPU's own memory. */
  process: number;
  /** The terrain and the initial water that the solver was given, and the maps that it gave back. */
  model: number;
  maps: number;
}

export interface Scale {
  backend: BackendName;
  device: string;
  runs: ScaleRun[];
  bytesPerCell: ScaleMemory;
  /** The most live cells of a plain uniform model on `cpu`, in this machine's memory. */
  largestModel: number;
}

/** The memory in use, without garbage. */
function memoryInUse(): { host: number; process: number } {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  // The second waits until the arrays that the first found have been freed.
  collect();
  collect();
  const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
  return { host: heapUsed + arrayBuffers, process: rss };
}

type Measures = Pick<Scale, 'backend' | 'device' | 'bytesPerCell'> & { run: Omit<ScaleRun, 'costRatio'> };

async function measure(name: string, model: Model, choice: SolverChoice): Promise<Measures> {
  const before = memoryInUse();
  let after = before;
  const outcome = await simulate(model, {
    ...choice,
    onProgress: ({ time }) => time >= model.duration && (after = memoryInUse()),
  });
  if (outcome.status !== 'finished') throw new UnfinishedRun(outcome);
  const { backend, device, cellSteps, solverSeconds, memory, maps } = outcome;
  const cells = model.bed.length;
  const bytesPerCell: ScaleMemory = {
    buffers: memory.bytes / cells,
    // The reference's buffers are arrays on the host.
    host: (after.host - before.host - (backend === 'reference' ? memory.bytes : 0)) / cells,
    process: (after.process - before.process) / cells,
    model: (model.bed.byteLength + model.initial.depth.byteLength) / cells,
    maps: Object.values(maps).reduce((sum: number, map: Float32Array) => sum + map.byteLength, 0) / cells,
  };
  const run = {
    case: name,
    cells,
    cellSteps,
    solverSeconds,
    nanosecondsPerCellStep: (1e9 * solverSeconds) / cellSteps,
  };
  return { backend, device, bytesPerCell, run };
}

/** `say` is told what is running. */
export async function benchScale(choice: SolverChoice, say: (note: string) => void, sides = SIDES): Promise<Scale> {
  const cases = {
    swell: (side: number): Model => swellModel(side, SWELL_SECONDS),
    // Every tile is stepped, and each size takes about as many steps.
    radial: (side: number): Model => {
      const model = radialModel(side);
      return { ...model, duration: (model.duration * sides.usual) / side, stepsStillWater: true };
    },
  };
  const results: Measures[] = [];
  // A large one comes first, while the process has no freed memory to grow into.
  for (const side of [sides.large, sides.usual]) {
    for (const [name, modelOf] of Object.entries(cases)) {
      say(`Timing ${name} on ${side} × ${side} cells`);
      results.push(await measure(name, modelOf(side), choice));
    }
  }
  const [{ backend, device, bytesPerCell }] = results;
  const runs = results.map(({ run }) => run).reverse();
  return {
    backend,
    device,
    runs: runs.map((run) => ({ ...run, costRatio: run.nanosecondsPerCellStep / runs[0].nanosecondsPerCellStep })),
    bytesPerCell,
    largestModel: largestModel(choice.platform.memoryLimit),
  };
}

export function describeScale({ backend, device, runs, bytesPerCell: bytes, largestModel: largest }: Scale): string {
  const rows = runs.map((run) => [
    run.case,
    (run.cells / 1e6).toFixed(1),
    (run.cellSteps / 1e6).toFixed(0),
    run.solverSeconds.toFixed(1),
    run.nanosecondsPerCellStep.toFixed(1),
    run.costRatio.toFixed(2),
  ]);
  const headings = ['Case', 'M cells', 'M cell-steps', 'Solver s', 'ns a cell-step', '× radial'];
  return [
    textTable([headings, ...rows], [1, 2, 3, 4, 5]),
    '',
    `${backend}: ${device}`,
    `The solver takes ${(bytes.buffers + bytes.host).toFixed(1)} bytes a cell: ${bytes.buffers.toFixed(1)} in its buffers, ` +
      `and ${bytes.host.toFixed(1)} on the host. The process grew by ${bytes.process.toFixed(1)}.`,
    `Beside those, the model takes ${bytes.model.toFixed(0)} and the maps take ${bytes.maps.toFixed(0)}.`,
    `The largest model on cpu here has ${Math.floor(largest / 1e6)} million cells in live tiles.`,
  ].join('\n');
}
