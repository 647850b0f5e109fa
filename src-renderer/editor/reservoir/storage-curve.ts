import { between, segmentsOf, type Point } from '../../../src-common/geometry.ts';
import { getField } from '../document.ts';
import { groundAt, lowestAlong } from '../ground.ts';
import type { EntryOf } from '../registry-types.ts';
import { trialFill } from './fills.ts';

const LEVELS = 16;
const SCAN_LINES = 60;
const SCAN_POINTS = 9000;

/** Points spread over the inside of closed rings, by the even-odd rule. */
function pointsInside(rings: readonly Point[][]): Point[] {
  const edges = rings.flatMap((ring) => segmentsOf([...ring, ring[0]]));
  const [south, north] = [Math.min, Math.max].map((pick) =>
    edges.reduce((y, [from]) => pick(y, from[1]), rings[0][0][1]),
  );
  const spans = Array.from({ length: SCAN_LINES }, (_, line) => {
    const y = south + ((line + 0.5) / SCAN_LINES) * (north - south);
    const crossings = edges
      .filter(([from, to]) => from[1] > y !== to[1] > y)
      .map(([from, to]) => between(from, to, (y - from[1]) / (to[1] - from[1])))
      .sort(([a], [b]) => a - b);
    return segmentsOf(crossings).filter((_, index) => index % 2 === 0);
  }).flat();
  const step = spans.reduce((sum, [from, to]) => sum + to[0] - from[0], 0) / SCAN_POINTS;
  return spans.flatMap(([from, to]) => {
    const count = Math.floor((to[0] - from[0]) / step);
    return Array.from({ length: count }, (_, index) => between(from, to, (index + 0.5) / count));
  });
}

/** `[level, m³]` from the reservoir's bed to the crest, or to where the water would get round the dam. */
export async function storageFromTerrain(index: number): Promise<[number, number][]> {
  const { line, crest, reservoir } = getField<EntryOf<'dams'>>(`dams[${index}]`)!;
  const { view, error } = await trialFill(index, reservoir!.at, reservoir!.level);
  if (view?.spill) throw new Error('The water spills round the dam. Lower the level first.');
  if (!view?.volume) throw new Error(error ?? 'The terrain holds no water there. Move the point, or raise the level.');

  // Low levels are filled from the deepest place, since the reservoir's own point may be dry at them.
  const points = pointsInside(view.outline);
  const heights = await groundAt(points);
  const bed = heights.reduce((least, height) => (height < least ? height : least), Infinity);
  const deepest = points[heights.indexOf(bed)];
  const tidy = (level: number): number => Number(level.toFixed(3));
  const steps = Array.from({ length: LEVELS - 1 }, (_, step) => tidy(bed + ((step + 1) / LEVELS) * (crest - bed)));

  const rows: [number, number][] = [[Math.min(tidy(bed), (await lowestAlong(line)).height), 0]];
  for (const level of [...new Set([...steps, reservoir!.level, crest])].sort((a, b) => a - b)) {
    const { view } = await trialFill(index, level < reservoir!.level ? deepest : reservoir!.at, level);
    if (view?.spill) break;
    const [lastLevel, lastVolume] = rows.at(-1)!;
    const volume = Number((view?.volume ?? 0).toPrecision(6));
    if (level > lastLevel && volume > lastVolume) rows.push([level, volume]);
  }
  if (rows.length < 2) throw new Error('The reservoir is too shallow. Raise its level.');
  return rows;
}
