import type { VerticalUnit } from '../../src-common/project/schema.ts';
import { METRES_IN, type RasterFile } from '../import/raster.ts';

export interface HeightUnit {
  /** Metres in one unit; negative for depths. */
  scale: number;
  /** A `verticalUnit`, or a length such as "0.01 m". */
  name: string;
  source: 'project' | 'file' | 'guess' | 'default';
  /** A sentence. */
  reason: string;
}

const IN_WORDS: Record<string, string | undefined> = { m: 'metres', ft: 'feet', 'us-ft': 'US survey feet' };

function nameOf(scale: number): string {
  const metres = Math.abs(scale);
  return Object.entries(METRES_IN).find(([, size]) => Math.abs(metres / size - 1) < 1e-7)?.[0] ?? `${metres} m`;
}

const inWords = (scale: number): string => IN_WORDS[nameOf(scale)] ?? `units of ${nameOf(scale)}`;

/** The project's word, else the file's, else feet for a file that is in feet across, else metres. */
export function heightUnitOf({ reference }: Pick<RasterFile, 'reference'>, stated?: VerticalUnit): HeightUnit {
  const { verticalScale: own, metresPerUnit: across = 1, notMetres } = reference;
  const unit = (scale: number, source: HeightUnit['source'], reason: string): HeightUnit => ({
    scale,
    name: nameOf(scale),
    source,
    reason,
  });
  if (stated)
    return unit(METRES_IN[stated], 'project', `The project says that the heights are in ${IN_WORDS[stated]}.`);
  if (own && own < 0) return unit(own, 'file', `The file says that it holds depths in ${inWords(own)}, positive down.`);
  if (own) return unit(own, 'file', `The file says that its heights are in ${inWords(own)}.`);
  if (notMetres === 'feet') {
    const reason = `The file gives no unit of height, so ${inWords(across)} are a guess, from its coordinates in that unit.`;
    return unit(across, 'guess', reason);
  }
  return unit(1, 'default', 'The file gives no unit of height, so metres were assumed.');
}

/** What the user should know of a unit that is not plain metres, or that the file contradicts. */
export function heightUnitWarnings(
  { path, reference }: RasterFile,
  { scale, name, source, reason }: HeightUnit,
): string[] {
  const own = reference.verticalScale;
  if (source === 'project') {
    if (own === undefined || Math.abs(own / scale - 1) <= 1e-4) return [];
    return [`${path} gives its heights in units of ${own} m, but they were read in ${name}, as the project says.`];
  }
  if (scale === 1) return [];
  return [`${path}: ${reason} They were turned into heights in metres. If that is wrong, set "verticalUnit".`];
}
