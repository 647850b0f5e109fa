import type { Crs } from '../../src-common/crs.ts';
import { DEFAULT_EDDY_VISCOSITY, hasLevel, type Model } from '../../src-common/model.ts';
import type { EditReport } from '../../src-common/project/edits.ts';
import { coriolisOf } from '../../src-common/project/waves.ts';
import type { LoadedProject } from '../project/load-project.ts';
import { addAdjoint } from './add-adjoint.ts';
import { addDispersion } from './add-dispersion.ts';
import type { Addition } from './addition.ts';
import { roundNumbersAround } from './choose-grid.ts';
import { readDams } from './dams.ts';
import { editGround, recountHoles } from './edit-ground.ts';
import { placeEdgeInflows, placeFlows, reservoirFlows } from './flows.ts';
import { readForcing } from './forcing.ts';
import { placeGauges } from './gauges.ts';
import type { Ground } from './ground.ts';
import { describeIdleBreaches } from './idle-breaches.ts';
import { initialWater } from './initial-water.ts';
import { buildLosses } from './losses.ts';
import { addMotions } from './motion/add-motions.ts';
import { checkPaddles } from './paddles.ts';
import { checkPeriodicEdges } from './periodic-edges.ts';
import { placeReservoirs, startingWater } from './place-reservoirs.ts';
import { placeStructures, type StudySetup } from './place-structures.ts';
import { readLined, wallsAmong } from './read-structures.ts';
import { buildRefinement } from './refinement.ts';
import { buildRoughness } from './roughness.ts';
import { Shapes } from './shapes.ts';
import { buildTerrain, startBuild } from './terrain.ts';
import { tracerAddition } from './tracer.ts';
import { bridgeSlivers, describeWalledEdges } from './walled-edges.ts';
import { weighedByOpenFaces } from './walls/flows-at-walls.ts';
import { placeWalls } from './walls/place-walls.ts';
import { withStillLevels } from './wave-edges.ts';

export interface BuiltModel {
  model: Model;
  crs: Crs;
  /** The absolute paths of the files that were read, apart from the project itself. */
  inputs: string[];
  warnings: string[];
  /** One for each of the project's edits. */
  edits: EditReport[];
  study: StudySetup;
}

interface BuildOptions {
  memoryLimit?: number;
  onTerrainProgress?(share: number): void;
  /** Stands in for reading the terrain. Edits change the bed that it gives. */
  terrain?: typeof buildTerrain;
  /** Stand in for the other slow steps. */
  edit?: typeof editGround;
  roughness?: typeof buildRoughness;
  motions?: Addition;
}

/** The longest round interval that divides the duration into at least `parts`. */
function roundInterval(duration: number, parts: number): number {
  const longest = duration / parts;
  return Math.max(...roundNumbersAround(longest).filter((interval) => interval <= longest * (1 + 1e-9)));
}

function isAlwaysDry({ initial, inflows, rain, edges, structures }: Model): boolean {
  if (structures?.barriers.some(({ pool }) => pool)) return false;
  const hasLevelEdge = Object.values(edges).some(hasLevel);
  return inflows.length === 0 && !rain && !hasLevelEdge && initial.depth.every((depth) => depth === 0);
}

/** Reads a project's files and puts everything on the grid. Bad input throws one InputError with all its problems. */
export async function buildModel(loaded: LoadedProject, options: BuildOptions = {}): Promise<BuiltModel> {
  const { project } = loaded;
  const build = { ...startBuild(loaded, options.memoryLimit), onTerrainProgress: options.onTerrainProgress };
  const { problems, warnings } = build;

  const terrain = await problems.attempt('', () => (options.terrain ?? buildTerrain)(build));
  const { discharges, reservoirInflows, ...forcing } = await readForcing(build);
  if (!terrain) throw problems.toError();
  const { crs, grid, bed } = terrain;
  const ground: Ground = { grid, bed };
  const { duration, output } = project;
  const gaugeInterval = output.gaugeInterval ?? roundInterval(duration, 1000);
  const shapes = new Shapes(build, crs);
  const dams = await readDams(shapes, build);
  const natural = project.edits.some(({ kind }) => kind === 'fill-holes') && bed.slice();
  const edits = await (options.edit ?? editGround)(terrain, shapes, dams, build);
  // On ground that lacks one of its edits, a reservoir could spill for no fault of its own.
  if (edits.length < project.edits.length) throw problems.toError();
  if (natural) recountHoles(terrain, natural, warnings);
  const bridge = (): string[] => (terrain.warped && !project.outline ? bridgeSlivers(ground, project.edges) : []);
  // Once walls are laid, their cells cannot be told from the nodata that these two look for.
  const edgeWarnings = project.walls?.length ? [...bridge(), ...describeWalledEdges(ground, project.edges)] : undefined;
  await placeWalls(ground, shapes, build);
  const structures = await readLined('structures', shapes, build);
  const flowLines = await readLined('flowLines', shapes, build);
  const heldDams = await placeReservoirs(ground, dams, wallsAmong(structures), build);
  if (!edgeWarnings) warnings.push(...bridge());
  const inflows = [
    ...(await placeFlows(ground, shapes, 'inflows', discharges, build)),
    ...(await placeEdgeInflows(ground, discharges, build)),
    ...reservoirFlows(heldDams, reservoirInflows),
  ];
  const outflows = await placeFlows(ground, shapes, 'outflows', discharges, build);
  const gauges = await placeGauges(ground, shapes, gaugeInterval, build);
  const refinement = await buildRefinement(ground, shapes, dams, build);
  const manning = await (options.roughness ?? buildRoughness)(terrain, shapes, build);
  const losses = await buildLosses(ground, shapes, build);
  const initial = await problems.attempt('', () =>
    initialWater(ground, project.water, startingWater(heldDams), warnings, project.numerics.gravity),
  );
  if (!initial) throw problems.toError();
  const edges = await problems.attempt('', () =>
    withStillLevels({ ...ground, ...forcing, initial }, project, warnings),
  );
  const entries = { dams: heldDams, structures, flowLines, reservoirInflows };
  const placed = await placeStructures({ ...terrain, ...ground }, entries, { initial, inflows, gauges }, build);
  if (!edges || !problems.isEmpty()) throw problems.toError();

  const model: Model = {
    ...ground,
    ...forcing,
    edges,
    manning,
    losses,
    initial,
    inflows: weighedByOpenFaces(inflows, ground.cutCells),
    outflows: weighedByOpenFaces(outflows, ground.cutCells),
    ...(dams.length + structures.length + flowLines.length > 0 && { structures: placed.structures }),
    ...(project.rotation && { coriolis: coriolisOf(project.rotation) }),
    hazard: project.hazard,
    gauges,
    duration,
    gaugeInterval,
    frameInterval: output.frameInterval ?? roundInterval(duration, 100),
    numerics: {
      ...project.numerics,
      eddyViscosity: project.numerics.eddyViscosity ?? DEFAULT_EDDY_VISCOSITY,
      wetDepth: output.wetDepth,
    },
    refinement,
  };
  const additions = [
    checkPeriodicEdges,
    checkPaddles,
    tracerAddition(heldDams),
    options.motions ?? addMotions,
    addDispersion,
    addAdjoint,
  ];
  for (const add of additions) {
    Object.assign(model, await problems.attempt('', () => add(model, { crs, shapes, build })));
  }
  if (!problems.isEmpty()) throw problems.toError();
  warnings.push(
    ...(edgeWarnings ?? describeWalledEdges(ground, project.edges)),
    ...describeIdleBreaches(project, model),
  );
  if (isAlwaysDry(model))
    warnings.push('The project has no water. Add a dam with a reservoir, initial water, an inflow or rain.');
  return { model, crs, inputs: [...build.inputs], warnings: [...new Set(warnings)], edits, study: placed.study };
}
