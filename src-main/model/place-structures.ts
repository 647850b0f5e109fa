import type { Point } from '../../src-common/geometry.ts';
import { fieldError } from '../../src-common/input-error.ts';
import type { Inflow, Model } from '../../src-common/model.ts';
import type { Series } from '../../src-common/series.ts';
import type { Structures } from '../../src-common/structures.ts';
import { placeCulvert } from './culverts.ts';
import { damBarrier, damSite, type DamSetup } from './dam-barriers.ts';
import { describeBypass, facingDownstream, type Supply } from './dry-dams.ts';
import type { Ground } from './ground.ts';
import { requireFaces, type LineFace } from './line-faces.ts';
import { poolsByCell, type HeldDam } from './place-reservoirs.ts';
import { namesOf, wallsAmong, type Lined, type Structure } from './read-structures.ts';
import { checkSharedFaces, type Standing } from './shared-faces.ts';
import type { Site } from './site.ts';
import { structureBarrier } from './structure-barriers.ts';
import type { Build } from './terrain.ts';

/** How the project's lists map to the model's. The dams are the first barriers, in order. */
export interface StudySetup {
  dams: DamSetup[];
  structures: { list: 'barriers' | 'culverts'; index: number; line: readonly Point[] }[];
}

interface Entries {
  dams: readonly HeldDam[];
  structures: readonly Structure[];
  flowLines: readonly Lined<'flowLines'>[];
  /** By the dam's place in the project. */
  reservoirInflows: readonly (Series | undefined)[];
}

type Water = Pick<Model, 'initial' | 'inflows' | 'gauges'>;

function supplyOf({ bed }: Ground, { initial, inflows }: Water, pools: Map<number, HeldDam>): Supply {
  let fed: Set<number> | undefined;
  return (cell) => {
    fed ??= new Set(inflows.flatMap(({ cells }: Inflow) => [...cells]));
    if (fed.has(cell)) return Infinity;
    return pools.get(cell)?.reservoir!.level ?? (initial.depth[cell] > 0 ? bed[cell] + initial.depth[cell] : -Infinity);
  };
}

/** Puts the dams, structures and flow lines on the grid. */
export async function placeStructures(
  ground: Ground,
  { dams, structures, flowLines, reservoirInflows }: Entries,
  water: Water,
  build: Build,
): Promise<{ structures: Structures; study: StudySetup }> {
  const { loaded, problems, warnings } = build;
  const placed: Structures = { barriers: [], culverts: [], flowLines: [] };
  const study: StudySetup = { dams: [], structures: [] };
  const standing: Standing[] = [];
  const pools = poolsByCell(dams);
  const [damNames, names] = [namesOf(loaded.project.dams), namesOf(loaded.project.structures)];
  const each = async <Entry extends { index: number }>(
    list: string,
    entries: readonly Entry[],
    place: (entry: Entry, warn: Site['warn'], field: string) => void,
  ): Promise<void> => {
    for (const entry of entries) {
      const field = `${list}[${entry.index}]`;
      await problems.attempt(field, () => place(entry, (text) => warnings.push(field + text), field));
    }
  };
  const warnIfDrowned = (faces: readonly LineFace[], warn: Site['warn']): void => {
    const face = faces.find(({ left, right }) => pools.has(left) && pools.get(left) === pools.get(right));
    if (face) warn(`.line lies in the level pool of dams[${pools.get(face.left)!.index}], where no flow is solved.`);
  };

  await each('dams', dams, (dam, warn, field) => {
    const others = [...dams, ...wallsAmong(structures)];
    const bypass = !dam.held && dam.breach !== 'instant' && describeBypass(ground, dam, others);
    if (bypass && dam.breach) throw fieldError('line', bypass);
    if (bypass) warn(`.line ${bypass}`);
    const line = dam.held?.line ?? facingDownstream(ground, dam, supplyOf(ground, water, pools));
    const site = damSite(ground, dam, line, warn);
    const [barrier, setup] = damBarrier(site, dam, damNames[dam.index], reservoirInflows[dam.index]);
    placed.barriers.push(barrier);
    study.dams.push(setup);
    if (barrier.breach !== 'instant') standing.push({ field, barrier, site });
  });
  await each('structures', structures, (structure, warn, field) => {
    if (structure.kind === 'culvert') return;
    const { index, line } = structure;
    const [barrier, site] = structureBarrier(ground, structure, names[index], warn);
    warnIfDrowned(site.faces, warn);
    study.structures[index] = { list: 'barriers', index: placed.barriers.push(barrier) - 1, line };
    standing.push({ field, barrier, site });
  });
  await checkSharedFaces(standing, build);

  const around = { ground, pools, sites: standing.map(({ site }) => site), gravity: loaded.project.numerics.gravity };
  await each('structures', structures, (structure, warn) => {
    if (structure.kind !== 'culvert') return;
    const { index, line } = structure;
    const culvert = placeCulvert(around, structure, names[index], warn);
    study.structures[index] = { list: 'culverts', index: placed.culverts.push(culvert) - 1, line };
  });
  await each('flowLines', flowLines, ({ name, line }, warn) => {
    warnIfDrowned(requireFaces(ground, line, 'flow line'), warn);
    placed.flowLines.push({ name, line });
  });
  for (const { name, column, row } of water.gauges) {
    const pool = pools.get(row * ground.grid.columns + column);
    if (!pool) continue;
    warnings.push(
      `dams[${pool.index}].reservoir covers gauge ${JSON.stringify(name)}, which reads the pool's level and no velocity.`,
    );
  }
  return { structures: placed, study };
}
