import { InputError } from '../src-common/input-error.ts';
import type { Model } from '../src-common/model.ts';
import type { BackendName, Frame, GaugeReading, Outcome, Progress } from '../src-common/results.ts';
import type { Phases, TilePlace, VolumeAccount } from '../src-common/results.ts';
import type { StructureReading } from '../src-common/structures.ts';
import type { Backend } from './backends/backend.ts';
import { openBackend, type BackendChoice } from './backends/open-backend.ts';
import { capacitiesFor } from './capacities.ts';
import { CheckpointPace } from './checkpoint-pace.ts';
import { savePool, type PoolParts } from './checkpoint.ts';
import { hasExtras, refuseUnsupported } from './extras.ts';
import { MeshTooLarge } from './mesh/mesh.ts';
import { withMovingPartsRefined } from './motion/moving-part.ts';
import { readFloodMaps } from './output/flood-maps.ts';
import { outputTime } from './output/output-times.ts';
import { PoolPainter } from './output/pool-painter.ts';
import { placeOfTile } from './output/read-water.ts';
import type { Reals } from './passes/buffers.ts';
import { Settings } from './settings.ts';
import { Simulation, type SimulationState } from './simulation.ts';
import { Stopwatch, wallClock } from './stopwatch.ts';
import { intakeWarning, memoryWarning, shortfallWarning, spillWarning } from './warnings.ts';

/** With the pool, all that a run needs to go on. It survives structured cloning. */
export interface SolverState {
  simulation: SimulationState;
  /** How many have been given. */
  frames: number;
  phases: Phases;
}

export interface SimulateOptions extends BackendChoice {
  /** Stands in for the usual way to a back end, so that one can be watched. */
  openBackend?: typeof openBackend;
  /** Goes on from a checkpoint of the same model, on any back end. The duration may have grown. */
  resume?: { state: SolverState; pool: PoolParts };
  /** Wall-clock seconds between checkpoints. There is also one when the run ends or is stopped. */
  checkpointEvery?: number;
  /** Given the pool part by part, before each `onCheckpoint`. A part is valid until the call has finished. */
  onPoolPart?(part: Reals): void | Promise<void>;
  /** The state is valid until the call has finished. Without this, no checkpoints are made. */
  onCheckpoint?(state: SolverState, hasEnded?: boolean): void | Promise<void>;
  /** Stops the run after the batch of steps under way. */
  signal?: { readonly aborted: boolean };
  /** Called once the model is known to fit, before any step. */
  onStart?(info: { backend: BackendName; device: string }): void | Promise<void>;
  /** Called when all of the start-up is over, the first frame included. */
  onFirstStep?(): unknown;
  /** Called at t = 0, at every frame interval, and at the end. Level pools are drawn in. */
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

/** The cures for a mesh that is too large, beyond a smaller one. */
function moreRoom(backend: Backend, { mesh }: Simulation): string {
  if (mesh.pool.limit < backend.poolLimit) return ' Or allow the solver more memory, with --memory.';
  return backend.name === 'gpu' ? ' This is the limit of the GPU: --backend cpu may hold more.' : '';
}

async function begin(
  { grid }: Model,
  backend: Backend,
  simulation: Simulation,
  { resume }: SimulateOptions,
): Promise<GaugeReading[]> {
  if (resume) return simulation.restore(resume.state.simulation, resume.pool);
  return simulation.start().catch((error: unknown) => {
    if (!(error instanceof MeshTooLarge)) throw error;
    const field = grid.radius === undefined ? 'grid.cellSize' : 'grid.cellMinutes';
    throw new InputError([{ field, message: error.message + moreRoom(backend, simulation) }]);
  });
}

/** Advances to the end, or until it is stopped or breaks down, and tells the observer all that falls due. */
async function run(
  model: Model,
  options: SimulateOptions,
  backend: Backend,
  simulation: Simulation,
  warn: Warn,
): Promise<Stopwatch> {
  let readings = await begin(model, backend, simulation, options);
  let frames = options.resume?.state.frames ?? 0;
  const stopwatch = new Stopwatch(backend, options.resume?.state.phases);
  const pace = new CheckpointPace(wallClock(), options.checkpointEvery);
  const painter = options.onFrame && new PoolPainter(model);
  const nextFrame = (): number => outputTime(frames, model.frameInterval, model.duration);

  function announceMesh(): void {
    options.onMesh?.(simulation.mesh.tiles.map(placeOfTile), simulation.time);
  }
  async function announceRows(gauges: GaugeReading[], isLast: boolean): Promise<void> {
    if (gauges.length > 0) await options.onGauges?.(gauges);
    const rows = simulation.hydraulics.reader.rows(isLast);
    if (rows.length > 0) await options.onStructures?.(rows);
  }
  async function announceFrame(): Promise<void> {
    if (painter)
      await options.onFrame?.(painter.paint(await simulation.frame(Float32Array), simulation.hydraulics.poolLevels));
    if (options.onVolume) options.onVolume(await simulation.volume());
    frames++;
  }
  async function checkpoint(hasEnded: boolean): Promise<void> {
    if (!options.onCheckpoint) return;
    const began = wallClock();
    await savePool(backend, simulation.mesh.pool.size, (part) => options.onPoolPart?.(part));
    await options.onCheckpoint({ simulation: await simulation.save(), frames, phases: stopwatch.phases }, hasEnded);
    pace.made(began, wallClock());
  }

  await options.onStart?.({ backend: backend.name, device: backend.device });
  announceMesh();
  for (let batches = 0; ; readings = await stopwatch.time('advance', () => simulation.advance(nextFrame()))) {
    const { memoryBoundAt } = simulation.regridder;
    if (memoryBoundAt !== undefined) warn(memoryWarning(memoryBoundAt));
    await announceRows(readings, false);
    if (simulation.breakdown) break;
    const hasEnded = simulation.time >= model.duration;
    if (!hasEnded && simulation.time >= nextFrame()) await announceFrame();
    await options.onProgress?.(simulation.progress);
    await options.platform.breathe();
    const isLast = hasEnded || options.signal?.aborted;
    if (isLast || pace.isDue(wallClock())) await checkpoint(hasEnded);
    // What only the end calls for comes after its checkpoint, so that a run made longer has nothing out of step.
    if (hasEnded) await announceFrame();
    if (isLast) break;
    if (await stopwatch.time('regrid', () => simulation.regrid())) announceMesh();
    if (batches++ === 0) await options.onFirstStep?.();
  }
  await announceRows(simulation.closing, true);
  if (options.onEnd) options.onEnd(await simulation.frame(Float64Array));
  return stopwatch;
}

async function outcomeOf(
  model: Model,
  backend: Backend,
  simulation: Simulation,
  stopwatch: Stopwatch,
): Promise<Omit<Outcome, 'warnings'>> {
  const { breakdown, progress, regridder, hydraulics } = simulation;
  const { timeZero = 0, carried } = hydraulics.state;
  const { imbalance } = backend.timing();
  const { maps, maxConcentration } = await readFloodMaps(model, backend, simulation.mesh, timeZero);
  return {
    ...progress,
    status: breakdown ? 'failed' : progress.time >= model.duration ? 'finished' : 'cancelled',
    ...(breakdown && { breakdown }),
    backend: backend.name,
    device: backend.device,
    solverSeconds: stopwatch.total,
    levels: simulation.account.levels,
    phases: stopwatch.phases,
    ...(imbalance !== undefined && { imbalance }),
    ...(regridder.memoryBoundAt !== undefined && { memoryBoundAt: regridder.memoryBoundAt }),
    volume: await simulation.volume(),
    memory: simulation.memory(),
    timeZero,
    structures: hydraulics.reader.totals(carried.map(({ breachStart }) => breachStart)),
    capped: [...simulation.account.capped.values()],
    maps,
    ...(maxConcentration && { tracer: { account: await simulation.tracer(), maxConcentration } }),
  };
}

/** Runs a model to its end, or until it is stopped or breaks down. */
export async function simulate(given: Model, options: SimulateOptions): Promise<Outcome> {
  refuseUnsupported(given);
  const model = withMovingPartsRefined(given);
  const { memoryLimit } = options.platform;
  const settings = new Settings(model);
  const warnings: string[] = [];
  const warn: Warn = (warning) => {
    if (warning === undefined || warnings.includes(warning)) return;
    warnings.push(warning);
    options.onWarning?.(warning);
  };
  const capacities = capacitiesFor(model, settings, memoryLimit);
  const backend = await (options.openBackend ?? openBackend)(options, capacities, hasExtras(model), warn);
  try {
    backend.expect?.(capacities);
    const simulation = new Simulation(model, backend, settings, memoryLimit);
    const outcome = await outcomeOf(model, backend, simulation, await run(model, options, backend, simulation, warn));
    warn(intakeWarning(model, outcome.volume));
    warn(shortfallWarning(model, outcome.volume, outcome.time));
    warn(spillWarning(model, simulation.account.tracer.spilled, outcome.time));
    return { ...outcome, warnings };
  } finally {
    backend.close();
  }
}
