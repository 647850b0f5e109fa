// Weirs, levees and bridges.
import type { Point } from '../../src-common/geometry.ts';
import { fieldError } from '../../src-common/input-error.ts';
import { DEFAULT_WEIR_COEFFICIENT } from '../../src-common/project/dams.ts';
import { valueAt } from '../../src-common/series.ts';
import type { Barrier } from '../../src-common/structures.ts';
import { stationsOf } from './along-line.ts';
import { placeBreach } from './breaches.ts';
import type { Ground } from './ground.ts';
import { lowestOf, requireFaces } from './line-faces.ts';
import type { Structure } from './read-structures.ts';
import { describeGround, hiddenDepth, type Site } from './site.ts';

/** Critical flow over a broad crest, (2/3)^1.5 √g, m^(1/2)/s. */
export const CRITICAL_WEIR_COEFFICIENT = 1.705;
/** What the contraction between a bridge's abutments leaves of that. */
const BRIDGE_CONTRACTION = 0.8;

export type Crested = Exclude<Structure, { kind: 'culvert' }>;

function crestOf(structure: Crested): number[] {
  const crest = structure.kind === 'bridge' ? structure.deck : structure.crest;
  if (typeof crest === 'number') return structure.line.map(() => crest);
  if (crest.length === structure.line.length) return crest;
  throw fieldError(
    'crest',
    `has ${crest.length} heights, but the line has ${structure.line.length} points. Give one for each, or one for all.`,
  );
}

function siteOf(ground: Ground, line: readonly Point[], crest: readonly number[], warn: Site['warn']): Site {
  const { bed } = ground;
  const profile = stationsOf(line).map((station, index) => [station, crest[index]] as const);
  return {
    ground,
    line,
    warn,
    faces: requireFaces(ground, line),
    crestAt: (station) => valueAt(profile, station),
    toeOf: ({ left, right }) => (bed[left] < bed[right] ? left : right),
    sillOf: ({ left, right }) => Math.max(bed[left], bed[right]),
  };
}

/** A height given as a depth, or on another datum, would leave no structure at all. */
function checkAboveGround(site: Site, field: string, heightAt: Site['crestAt']): void {
  const { ground, faces, toeOf } = site;
  const best = lowestOf(faces, (face) => ground.bed[toeOf(face)] - heightAt(face.station));
  const clearance = heightAt(best.station) - ground.bed[toeOf(best)];
  if (clearance > 0) return;
  const fault = `is nowhere above the ground along the line, which is at ${describeGround(ground, toeOf(best))}.`;
  if (clearance > -hiddenDepth(ground, toeOf(best))) site.warn(`.${field} ${fault} Raise it, or use smaller cells.`);
  else throw fieldError(field, `${fault} Give its height on the terrain's datum.`);
}

export function structureBarrier(ground: Ground, given: Crested, name: string, warn: Site['warn']): [Barrier, Site] {
  const { kind, line } = given;
  const crest = crestOf(given);
  const site = siteOf(ground, line, crest, warn);
  const usual = kind === 'weir' ? CRITICAL_WEIR_COEFFICIENT : DEFAULT_WEIR_COEFFICIENT;
  const barrier: Barrier = { name, kind, line, crest, weirCoefficient: given.weirCoefficient ?? usual };
  if (given.kind === 'bridge') {
    const { soffit, blockage = 0 } = given;
    checkAboveGround(site, 'soffit', () => soffit);
    barrier.opening = { soffit, coefficient: CRITICAL_WEIR_COEFFICIENT * BRIDGE_CONTRACTION * (1 - blockage) };
  } else checkAboveGround(site, 'crest', site.crestAt);
  if (given.kind === 'levee' && given.breach) barrier.breach = placeBreach(site, given.breach);
  return [barrier, site];
}
