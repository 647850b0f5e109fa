import { cellAt } from '../../src-common/geometry-grid.ts';
import { formatMetres, type Point } from '../../src-common/geometry.ts';
import { fieldError } from '../../src-common/input-error.ts';
import { DEFAULT_WEIR_COEFFICIENT } from '../../src-common/project/dams.ts';
import { valueAt, type Series } from '../../src-common/series.ts';
import type { Barrier, LevelTable, Spillway } from '../../src-common/structures.ts';
import type { DamFigures } from '../../src-common/study-figures.ts';
import { defaultStation, placeBreach } from './breaches.ts';
import { cellsOfDam } from './dams.ts';
import type { Ground } from './ground.ts';
import { facesAbout, facesOf, lowestOf, requireFaces } from './line-faces.ts';
import { isPool, type HeldDam } from './place-reservoirs.ts';
import { stationAt, type Site } from './site.ts';
import { CRITICAL_WEIR_COEFFICIENT } from './structure-barriers.ts';

/** Volumes that differ by more than this share of the declared one get a warning. */
const VOLUME_TOLERANCE = 0.2;

/** What is known of a dam before the run. */
export type DamSetup = Pick<DamFigures, 'crest' | 'toe' | 'breach' | 'reservoir'>;

export function damSite(ground: Ground, dam: HeldDam, line: readonly Point[], warn: Site['warn']): Site {
  const { bed } = ground;
  const needsFaces = typeof dam.breach === 'object' || dam.spillway;
  return {
    ground,
    line,
    warn,
    faces: (needsFaces ? requireFaces : facesOf)(ground, line, isPool(dam) ? 'pool' : 'wall'),
    crestAt: () => dam.crest,
    toeOf: ({ right }) => right,
    // Under a pool the terrain may be a lidar's water surface, which is no obstacle.
    sillOf: ({ left, right }) => (isPool(dam) ? bed[right] : Math.max(bed[left], bed[right])),
  };
}

function placeSpillway(site: Site, dam: HeldDam, given: NonNullable<HeldDam['spillway']>): Spillway {
  const { rating, at } = given;
  const [[sill], [top, largest]] = [rating.findLast(([, flow]) => flow === 0) ?? rating[0], rating[rating.length - 1]];
  const { cellSize } = site.ground.grid;
  const critical = largest / (CRITICAL_WEIR_COEFFICIENT * (top - sill) ** 1.5);
  const width = given.width ?? Math.min(Math.max(critical, 2 * cellSize), site.faces.length * cellSize);
  const station = at ? stationAt(site, at, 'spillway.at') : defaultStation(site, width);
  const ground = site.sillOf(lowestOf(facesAbout(site.faces, station, width), site.sillOf));
  if (ground > sill) {
    site.warn(
      `.spillway starts to flow at ${sill} m, but the ground there is at ${formatMetres(ground)} m. ` +
        'Its water leaves the line where the ground is lower. Check the rating\'s datum, or move "at".',
    );
  }
  if (top < dam.crest) {
    site.warn(`.spillway.rating ends at ${top} m, below the crest. Above that its last slope goes on.`);
  }
  return { rating, station, width };
}

/** From the last level at which it is empty. */
function usableStorage(storage: LevelTable): LevelTable {
  return storage.slice(
    Math.max(
      0,
      storage.findLastIndex(([, volume]) => volume === 0),
    ),
  );
}

function checkDraining(site: Site, storage: LevelTable, floor: number, what: string): void {
  const [lowest, volume] = storage[0];
  if (floor >= lowest) return;
  if (volume > 0) {
    throw fieldError(
      'reservoir.storage',
      `starts at ${lowest} m, above ${what} at ${formatMetres(floor)} m, so it does not say how the last ` +
        `${volume} m³ drain. Add a first pair with the level at which the reservoir is empty.`,
    );
  }
  site.warn(`.reservoir.storage is empty at ${lowest} m, above ${what}. The outflow will stop abruptly there.`);
}

function reservoirFigures(site: Site, { reservoir, held }: HeldDam): DamSetup['reservoir'] {
  if (!reservoir || !held) return undefined;
  const { level, storage, declaredVolume } = reservoir;
  const solved = storage ? valueAt(storage, level) : held.volume;
  if (declaredVolume && Math.abs(solved / declaredVolume - 1) > VOLUME_TOLERANCE) {
    const [found, declared] = [solved, declaredVolume].map((volume) => Math.round(volume).toLocaleString('en'));
    const [holder, cure] = storage
      ? ['storage curve', "Check the curve's units and datum."]
      : ['terrain', "Lidar records a reservoir's surface, not its bed. Give a storage curve, or add the bed's survey."];
    site.warn(`.reservoir holds ${found} m³ by the ${holder}, but ${declared} m³ are declared. ${cure}`);
  }
  return {
    solvedAs: storage ? 'level pool' : '2D',
    level,
    terrainVolume: held.volume,
    declaredVolume: storage ? solved : declaredVolume,
  };
}

/** `site` has the reservoir on its left. `inflow` is for a level pool. */
export function damBarrier(site: Site, dam: HeldDam, name: string, inflow?: Series): [Barrier, DamSetup] {
  const { ground, line, faces } = site;
  const { crest, reservoir, held, weirCoefficient = DEFAULT_WEIR_COEFFICIENT } = dam;
  const under = faces.length > 0 ? faces.map(site.toeOf) : cellsOfDam(ground, dam);
  const toe = under.reduce((lowest, cell) => (ground.bed[cell] < lowest ? ground.bed[cell] : lowest), Infinity);
  const breach = typeof dam.breach === 'object' ? placeBreach(site, dam.breach, reservoir?.level) : dam.breach;
  const barrier: Barrier = { name, kind: 'dam', line, crest: line.map(() => crest), weirCoefficient, breach };
  if (dam.spillway && breach === 'instant') site.warn('.spillway has no effect, as the dam is removed at the start.');
  else if (dam.spillway) barrier.spillway = placeSpillway(site, dam, dam.spillway);

  if (reservoir?.storage) {
    const storage = usableStorage(reservoir.storage);
    barrier.pool = { level: reservoir.level, storage, inflow, cells: held!.cells };
    if (breach === 'instant') {
      if (storage[0][1] > 0) checkDraining(site, storage, toe, "the dam's foot");
    } else if (breach) checkDraining(site, storage, breach.bottomLevel, "the breach's floor");
  } else if (reservoir) barrier.probe = cellAt(ground.grid, reservoir.at);
  return [barrier, { crest, toe, breach, reservoir: reservoirFigures(site, dam) }];
}
