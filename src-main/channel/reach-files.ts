import type { Reach } from '../../src-common/channel/reach.ts';
import { seriesFileOf, type SeriesSource } from '../../src-common/project/values.ts';

/** The tables that a reach names, as it writes them. A project that it names is not among them. */
export function tablesOf(reach: Reach): { field: string; file: string }[] {
  if ('preset' in reach) return [];
  const sources: [string, SeriesSource | undefined][] = [
    ['bed', typeof reach.bed === 'string' ? reach.bed : undefined],
    ['rain', reach.rain],
  ];
  for (const [side, end] of Object.entries(reach.ends)) {
    if (typeof end !== 'object') continue;
    for (const [key, source] of Object.entries(end)) sources.push([`ends.${side}.${key}`, source]);
  }
  return sources.flatMap(([field, source]) => {
    const named = source === undefined ? undefined : seriesFileOf(source);
    return named ? [{ field, file: named.file }] : [];
  });
}
