import { centreOf } from '../../src-common/geometry-grid.ts';
import type { Point } from '../../src-common/geometry.ts';
import { offsetBetween, pointAtOffset } from '../../src-common/globe.ts';
import { fieldError } from '../../src-common/input-error.ts';
import type { Grid } from '../../src-common/model.ts';
import type { SolitaryWave } from '../../src-common/project/waves.ts';
import { cellLength } from '../../src-common/sphere.ts';
import { groundCellAt, type Ground } from './ground.ts';

/** A solitary wave breaks at about this share of the depth. */
const HIGHEST = 0.8;
/** Fewer cells than this over the width at half its height flatten a wave as it travels. */
const FEWEST_CELLS = 8;
/** That width, times κ. */
const HALF_HEIGHT_WIDTH = 2 * Math.acosh(Math.SQRT2);

export interface WaveWater {
  /** Above the still level, m. */
  rise: number;
  east: number;
  north: number;
}

/** Gives how far a point is ahead of a straight crest, m, and the way that the wave goes there. */
function crestThrough(
  grid: Grid,
  at: Point,
  heading: number,
): (point: Point) => Record<'ahead' | 'east' | 'north', number> {
  const [east, north] = [Math.sin, Math.cos].map((part) => part((heading * Math.PI) / 180));
  const { radius } = grid;
  if (radius === undefined) return ([x, y]) => ({ ahead: (x - at[0]) * east + (y - at[1]) * north, east, north });
  // The crest is a great circle, and the wave heads for its pole.
  const quarter = (radius * Math.PI) / 2;
  const pole = pointAtOffset(grid, at, [quarter * east, quarter * north]);
  return (point) => {
    const [across, up] = offsetBetween(grid, point, pole);
    const left = Math.hypot(across, up) || 1;
    return { ahead: quarter - left, east: across / left, north: up / left };
  };
}

/** Serre's solitary wave, as Kim et al. (2017) start theirs, for the still depth under its crest. */
export function solitaryWaveOn(
  ground: Ground,
  { height, at, heading }: SolitaryWave,
  still: { level: number; gravity: number },
  warn: (warning: string) => void,
): (cell: number) => WaveWater {
  const { grid, bed } = ground;
  const depth = still.level - bed[groundCellAt(ground, at, 'solitaryWave.at', 'The crest')];
  const metres = (value: number): string => `${Number(value.toPrecision(3))} m`;
  if (!(depth > 0)) throw fieldError('solitaryWave.at', 'is on dry ground. Move the crest into the water.');
  if (height > HIGHEST * depth) {
    const most = `The water is ${metres(depth)} deep at the crest, where a wave breaks at ${metres(HIGHEST * depth)}.`;
    throw fieldError('solitaryWave.height', `is too great. ${most} Lower it, or start it in deeper water.`);
  }
  const celerity = Math.sqrt(still.gravity * (depth + height));
  const kappa = Math.sqrt(3 * height) / (2 * depth * Math.sqrt(depth + height));
  const width = HALF_HEIGHT_WIDTH / kappa;
  if (width < FEWEST_CELLS * cellLength(grid)) {
    warn(
      `is ${metres(width)} wide, and will flatten as it goes. Use cells of ${metres(width / FEWEST_CELLS)} or less.`,
    );
  }
  const fromCrest = crestThrough(grid, at, heading);
  return (cell) => {
    const { ahead, east, north } = fromCrest(centreOf(grid, cell));
    const rise = height / Math.cosh(kappa * ahead) ** 2;
    const speed = (celerity * rise) / (depth + rise);
    return { rise, east: speed * east, north: speed * north };
  };
}
