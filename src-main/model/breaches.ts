import type * as z from 'zod';
import { formatMetres } from '../../src-common/geometry.ts';
import { fieldError } from '../../src-common/input-error.ts';
import { DEFAULT_WEIR_COEFFICIENT, type growingBreach } from '../../src-common/project/dams.ts';
import type { Breach } from '../../src-common/structures.ts';
import { facesAbout, lowestOf, lowestStation } from './line-faces.ts';
import { describeGround, hiddenDepth, stationAt, type Site } from './site.ts';

type Given = z.output<typeof growingBreach>;

/** Ground that takes more than this share of a breach's height is worth a warning. */
const BURIED_SHARE = 0.05;

function extentOf({ faces, ground }: Site): [from: number, to: number] {
  const half = ground.grid.cellSize / 2;
  return [faces[0].station - half, faces[faces.length - 1].station + half];
}

/** At the lowest ground, but moved in from an end of the line that would cut the opening short. */
export function defaultStation(site: Site, width: number): number {
  const [from, to] = extentOf(site);
  const half = Math.min(width, to - from) / 2;
  return Math.max(from + half, Math.min(to - half, lowestStation(site.faces, site.sillOf)));
}

function checkFloor(site: Site, { station, bottomLevel, bottomWidth }: Breach): void {
  const { ground, toeOf, sillOf } = site;
  const crest = site.crestAt(station);
  if (bottomLevel >= crest) {
    throw fieldError(
      'breach.bottomLevel',
      `${bottomLevel} m is not below the crest, which is at ${formatMetres(crest)} m there. Lower the breach's floor.`,
    );
  }
  const faces = facesAbout(site.faces, station, bottomWidth + ground.grid.cellSize);
  const toe = lowestOf(faces.map(toeOf), (cell) => ground.bed[cell]);
  if (bottomLevel < ground.bed[toe] - hiddenDepth(ground, toe)) {
    throw fieldError(
      'breach.bottomLevel',
      `${bottomLevel} m is below the ground, which is no lower than ${describeGround(ground, toe)}. Raise the floor, ` +
        'or move the breach with "at". If the terrain holds the embankment itself, lower it with an edit.',
    );
  }
  const sill = sillOf(lowestOf(faces, sillOf));
  if (sill - bottomLevel > BURIED_SHARE * (crest - bottomLevel)) {
    site.warn(
      `.breach.bottomLevel is ${formatMetres(sill - bottomLevel)} m below the cells at the breach. A breach never ` +
        `cuts the ground, so its floor stops at ${formatMetres(sill)} m. Use smaller cells, or lower the ground with an edit.`,
    );
  }
}

function checkWidth(site: Site, { station, bottomLevel, bottomWidth, sideSlope }: Breach): void {
  const top = bottomWidth + 2 * sideSlope * (site.crestAt(station) - bottomLevel);
  const [from, to] = extentOf(site);
  const room = Math.min(to, station + top / 2) - Math.max(from, station - top / 2);
  if (top - room <= site.ground.grid.cellSize / 2) return;
  site.warn(
    `.breach is ${Math.round(top)} m wide at the crest, but the line has room for ${Math.round(room)} m of it. ` +
      'The rest is left out. Narrow or move the breach, or lengthen the line.',
  );
}

/** `waterLevel` is the reservoir's, if there is one. */
export function placeBreach(site: Site, given: Given, waterLevel?: number): Breach {
  const { start, startLevel, formationTime, bottomLevel, bottomWidth, sideSlope = 0, at, mode } = given;
  const station = at ? stationAt(site, at, 'breach.at') : defaultStation(site, bottomWidth);
  const crest = site.crestAt(station);
  const water = Math.max(bottomLevel, Math.min(crest, startLevel ?? waterLevel ?? crest));
  const breach: Breach = {
    start,
    ...(startLevel !== undefined && { startLevel }),
    formationTime,
    station,
    bottomLevel,
    bottomWidth,
    sideSlope,
    weirCoefficient: given.weirCoefficient ?? DEFAULT_WEIR_COEFFICIENT,
    ...(mode === 'piping' && { pipeLevel: given.pipeLevel ?? (bottomLevel + water) / 2 }),
  };
  checkFloor(site, breach);
  checkWidth(site, breach);
  if (breach.pipeLevel !== undefined && (breach.pipeLevel < bottomLevel || breach.pipeLevel > crest)) {
    const range = `the breach's floor, ${bottomLevel} m, and the crest, ${formatMetres(crest)} m`;
    throw fieldError('breach.pipeLevel', `must lie between ${range}.`);
  }
  if (mode !== 'piping' && given.pipeLevel !== undefined) {
    site.warn('.breach.pipeLevel has no effect. Set "mode" to "piping", or remove it.');
  }
  return breach;
}
