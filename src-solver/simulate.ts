import { InputError } from '../src-common/input-error.ts';
import type { Model } from '../src-common/model.ts';
import type { BackendName, Frame, GaugeReading, Outcome, Progress, VolumeAccount } from '../src-common/results.ts';
import type { Backend } from './backends/backend.ts';
import { openBackend, type BackendChoice } from './backends/open-backend.ts';
import { MeshTooLarge } from './mesh/mesh.ts';
import { readFloodMaps } from './output/flood-maps.ts';
import { outputTime } from './output/output-times.ts';
import { Settings } from './settings.ts';
import { capacitiesFor, Simulation } from './simulation.ts';

export interface SimulateOptions extends BackendChoice {
  /** Stops the run after the batch of steps under way. */
  signal?: { readonly aborted: boolean };
  /** Called once the model is known to fit, before any step. */
  onStart?(info: { backend: BackendName; device: string }): void | Promise<void>;
  /** Called at t = 0, at every frame interval, and at the end. */
  onFrame?(frame: Frame): void | Promise<void>;
  onGauges?(readings: GaugeReading[]): void | Promise<void>;
  onProgress?(progress: Progress): void;
  /** Given the last water at the back end's full precision. */
  onEnd?(water: Frame<Float64Array>): void;
}

/** Water entering by open edges is worth a warning above this share of all the water. */
const NOTABLE_INTAKE = 0.01;

function intakeWarnings({ edges }: Model, { initial, inflow, terms }: VolumeAccount): string[] {
  const imposed = Object.values(edges).some((edge) => typeof edge === 'object');
  if (imposed || terms.edgesIn <= NOTABLE_INTAKE * (initial + inflow)) return [];
  return [
    `${terms.edgesIn.toPrecision(3)} m³ came in through open edges that began under water, because the water is ` +
      'taken to go on beyond them. If it does not, make those edges walls.',
  ];
}

async function run(model: Model, options: SimulateOptions, backend: Backend, simulation: Simulation): Promise<Outcome> {
  const { progress } = simulation;
  let solverSeconds = 0;
  async function timed<Result>(work: () => Promise<Result>): Promise<Result> {
    const start = performance.now();
    const result = await work();
    solverSeconds += (performance.now() - start) / 1000;
    return result;
  }

  let readings = await simulation.start().catch((error: unknown) => {
    if (!(error instanceof MeshTooLarge)) throw error;
    throw new InputError([{ field: 'grid.cellSize', message: error.message }]);
  });
  await options.onStart?.({ backend: backend.name, device: backend.device });
  for (let frames = 0, goal = 0; ; readings = await timed(() => simulation.advance(goal))) {
    if (readings.length > 0) await options.onGauges?.(readings);
    if (simulation.breakdown) break;
    if (progress.time >= goal) {
      if (options.onFrame) await options.onFrame(await simulation.frame(Float32Array));
      goal = outputTime(++frames, model.frameInterval, model.duration);
    }
    options.onProgress?.({ ...progress });
    await options.platform.breathe();
    if (progress.time >= model.duration || options.signal?.aborted) break;
  }

  if (options.onEnd) options.onEnd(await simulation.frame(Float64Array));
  const volume = await simulation.volume();
  const { breakdown } = simulation;
  return {
    ...progress,
    status: breakdown ? 'failed' : progress.time >= model.duration ? 'finished' : 'cancelled',
    ...(breakdown && { breakdown }),
    backend: backend.name,
    device: backend.device,
    solverSeconds,
    volume,
    memory: simulation.memory(),
    maps: await readFloodMaps(model, backend, simulation.mesh),
    warnings: intakeWarnings(model, volume),
  };
}

/** Runs a model to its end, or until it is stopped or breaks down. */
export async function simulate(model: Model, options: SimulateOptions): Promise<Outcome> {
  const { memoryLimit } = options.platform;
  const settings = new Settings(model);
  const warnings: string[] = [];
  const backend = await openBackend(options, capacitiesFor(model, settings, memoryLimit), warnings);
  try {
    const outcome = await run(model, options, backend, new Simulation(model, backend, settings, memoryLimit));
    return { ...outcome, warnings: [...warnings, ...outcome.warnings] };
  } finally {
    backend.close();
  }
}
