import { InputError } from '../src-common/input-error.ts';
import type { Model } from '../src-common/model.ts';
import type { BackendName, Frame, GaugeReading, Outcome, Progress } from '../src-common/results.ts';
import type { TilePlace, VolumeAccount } from '../src-common/results.ts';
import type { StructureReading } from '../src-common/structures.ts';
import type { Backend } from './backends/backend.ts';
import { openBackend, type BackendChoice } from './backends/open-backend.ts';
import { capacitiesFor } from './capacities.ts';
import { MeshTooLarge } from './mesh/mesh.ts';
import { readFloodMaps } from './output/flood-maps.ts';
import { outputTime } from './output/output-times.ts';
import { placeOfTile } from './output/read-water.ts';
import { Settings } from './settings.ts';
import { Simulation } from './simulation.ts';
import { intakeWarning, memoryWarning, shortfallWarning } from './warnings.ts';

export interface SimulateOptions extends BackendChoice {
  /** Stops the run after the batch of steps under way. */
  signal?: { readonly aborted: boolean };
  /** Called once the model is known to fit, before any step. */
  onStart?(info: { backend: BackendName; device: string }): void | Promise<void>;
  /** Called at t = 0, at every frame interval, and at the end. */
  onFrame?(frame: Frame): void | Promise<void>;
  onGauges?(readings: GaugeReading[]): void | Promise<void>;
  /** Given the rows of dams, structures and flow lines, in order of time. They may lag a batch behind the gauges. */
  onStructures?(readings: StructureReading[]): void | Promise<void>;
  /** Given the account so far, whenever a frame is due. */
  onVolume?(volume: VolumeAccount): void;
  /** Called after each batch of steps. The run waits for it, and so can be paused. */
  onProgress?(progress: Progress): unknown;
  /** Given every tile, wet or dry, at t = 0 and whenever they change. */
  onMesh?(tiles: TilePlace[], time: number): void;
  /** Given each of the outcome's warnings as soon as it arises. */
  onWarning?(warning: string): void;
  /** Given the last water at the back end's full precision. */
  onEnd?(water: Frame<Float64Array>): void;
}

type Warn = (warning: string | undefined) => void;

async function run(
  model: Model,
  options: SimulateOptions,
  backend: Backend,
  simulation: Simulation,
  warn: Warn,
): Promise<Omit<Outcome, 'warnings'>> {
  const seconds = { regrid: 0, advance: 0 };
  async function timed<Result>(phase: keyof typeof seconds, work: () => Promise<Result>): Promise<Result> {
    const start = performance.now();
    const result = await work();
    seconds[phase] += (performance.now() - start) / 1000;
    return result;
  }
  function announceMesh(): void {
    options.onMesh?.(simulation.mesh.tiles.map(placeOfTile), simulation.time);
  }

  const { hydraulics } = simulation;
  async function announceStructures(isLast: boolean): Promise<void> {
    const rows = hydraulics.reader.rows(isLast);
    if (rows.length > 0) await options.onStructures?.(rows);
  }

  let readings = await simulation.start().catch((error: unknown) => {
    if (!(error instanceof MeshTooLarge)) throw error;
    throw new InputError([{ field: 'grid.cellSize', message: error.message }]);
  });
  const startUp = backend.timing().step;
  await options.onStart?.({ backend: backend.name, device: backend.device });
  announceMesh();
  for (let frames = 0, goal = 0; ; readings = await timed('advance', () => simulation.advance(goal))) {
    const { memoryBoundAt } = simulation.regridder;
    if (memoryBoundAt !== undefined) warn(memoryWarning(memoryBoundAt));
    if (readings.length > 0) await options.onGauges?.(readings);
    await announceStructures(false);
    if (simulation.breakdown) break;
    if (simulation.time >= goal) {
      if (options.onFrame) await options.onFrame(await simulation.frame(Float32Array));
      if (options.onVolume) options.onVolume(await simulation.volume());
      goal = outputTime(++frames, model.frameInterval, model.duration);
    }
    await options.onProgress?.(simulation.progress);
    await options.platform.breathe();
    if (simulation.time >= model.duration || options.signal?.aborted) break;
    if (await timed('regrid', () => simulation.regrid())) announceMesh();
  }

  await announceStructures(true);
  const { timeZero = 0, carried } = hydraulics.state;
  if (options.onEnd) options.onEnd(await simulation.frame(Float64Array));
  const volume = await simulation.volume();
  warn(intakeWarning(model, volume));
  warn(shortfallWarning(model, volume, simulation.time));
  const { breakdown, progress, regridder } = simulation;
  const { ghosts, reflux, imbalance, ...timing } = backend.timing();
  const step = timing.step - startUp;
  return {
    ...progress,
    status: breakdown ? 'failed' : progress.time >= model.duration ? 'finished' : 'cancelled',
    ...(breakdown && { breakdown }),
    backend: backend.name,
    device: backend.device,
    solverSeconds: seconds.advance + seconds.regrid,
    levels: simulation.account.levels,
    phases: {
      step,
      ghosts,
      reflux,
      regrid: seconds.regrid,
      other: Math.max(seconds.advance - step - ghosts - reflux, 0),
    },
    ...(imbalance !== undefined && { imbalance }),
    ...(regridder.memoryBoundAt !== undefined && { memoryBoundAt: regridder.memoryBoundAt }),
    volume,
    memory: simulation.memory(),
    timeZero,
    structures: hydraulics.reader.totals(carried.map(({ breachStart }) => breachStart)),
    capped: [...simulation.account.capped.values()],
    maps: await readFloodMaps(model, backend, simulation.mesh, timeZero),
  };
}

/** Runs a model to its end, or until it is stopped or breaks down. */
export async function simulate(model: Model, options: SimulateOptions): Promise<Outcome> {
  const { memoryLimit } = options.platform;
  const settings = new Settings(model);
  const warnings: string[] = [];
  const warn: Warn = (warning) => {
    if (warning === undefined || warnings.includes(warning)) return;
    warnings.push(warning);
    options.onWarning?.(warning);
  };
  const backend = await openBackend(options, capacitiesFor(model, settings, memoryLimit), warn);
  try {
    const outcome = await run(model, options, backend, new Simulation(model, backend, settings, memoryLimit), warn);
    return { ...outcome, warnings };
  } finally {
    backend.close();
  }
}
