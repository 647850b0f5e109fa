import type { Losses } from '../../src-common/model.ts';
import { continuingLoss, initialLoss } from '../../src-common/project/surface.ts';
import { MM_PER_HOUR_IN_M_PER_S } from './forcing.ts';
import type { Ground } from './ground.ts';
import { numberOf } from './pick-features.ts';
import type { Shapes } from './shapes.ts';
import type { Build } from './terrain.ts';
import { paintZones } from './zones.ts';

const KEYS = [
  { key: 'initialMm', range: initialLoss, inSi: 1000 },
  { key: 'continuingMmPerHour', range: continuingLoss, inSi: MM_PER_HOUR_IN_M_PER_S },
] as const;

export async function buildLosses(ground: Ground, shapes: Shapes, build: Build): Promise<Losses | undefined> {
  const { losses } = build.loaded.project;
  if (!losses) return undefined;
  const { zones = [] } = losses;
  const [initial, continuing] = KEYS.map(({ key, inSi }) => losses[key] / inSi);
  if (zones.length === 0) return initial + continuing > 0 ? { initial, continuing } : undefined;
  const fields = [initial, continuing].map((value) => new Float32Array(ground.bed.length).fill(value));
  await paintZones(
    ground,
    shapes,
    build,
    'losses.zones',
    zones,
    KEYS.map(({ key, range, inSi }, index) => ({
      values: fields[index],
      valueOf: (zone, polygon) => numberOf(polygon, zone[key] ?? NaN, range, key) / inSi,
    })),
  );
  return { initial: fields[0], continuing: fields[1] };
}
