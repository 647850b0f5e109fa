import { InputError, type Problem } from '../../src-common/input-error.ts';
import { SIDES, type LevelEdge, type Model } from '../../src-common/model.ts';
import type { Project } from '../../src-common/project/schema.ts';
import type { Series } from '../../src-common/series.ts';
import { edgeOf } from './walled-edges.ts';

/** A record that starts or ends further from the still water than this share of its own reach is suspect. */
const OFFSET_SHARE = 0.2;

function doubtAbout(record: Series, still: number, duration: number): string | undefined {
  const reach = record.reduce((most, [, level]) => Math.max(most, Math.abs(level - still)), 0);
  const [[, first], [end, last]] = [record[0], record[record.length - 1]];
  const isOff = (level: number): boolean => Math.abs(level - still) > Math.max(OFFSET_SHARE * reach, 1e-6);
  const stillWords = `the still water there is at ${Number(still.toFixed(4))} m`;
  if (isOff(first)) return `starts at ${first} m, but ${stillWords}. Give levels on the terrain's datum.`;
  if (!isOff(last) || end >= duration) return undefined;
  return `stays at ${last} m from ${end} s on, but ${stillWords}. End it at that level, or the wave never ends.`;
}

/** The model's edges, in which each incoming wave has the level of the deepest water along it to travel on. */
export function withStillLevels(
  { grid, bed, initial, edges }: Pick<Model, 'grid' | 'bed' | 'initial' | 'edges'>,
  project: Project,
  warnings: string[],
): Model['edges'] {
  const [placed, problems]: [Model['edges'], Problem[]] = [{ ...edges }, []];
  for (const side of SIDES) {
    const [given, field] = [project.edges[side], `edges.${side}.wave`];
    if (typeof given === 'string' || !('wave' in given)) continue;
    const { depth } = initial;
    const deepest = edgeOf(grid, side).cells.reduce((best, cell) => (depth[cell] > depth[best] ? cell : best));
    if (depth[deepest] === 0) {
      problems.push({ field, message: 'has no still water to travel on. Add "water" at sea level along that edge.' });
      continue;
    }
    const [{ level }, stillLevel] = [edges[side] as LevelEdge, bed[deepest] + depth[deepest]];
    placed[side] = { level, stillLevel };
    const doubt = doubtAbout(level, stillLevel, project.duration);
    if (doubt) warnings.push(`${field} ${doubt}`);
  }
  if (problems.length > 0) throw new InputError(problems);
  return placed;
}
