import { referenceFromKeywords } from './arcinfo-prj.ts';
import { fileError, findSidecar, readText } from './files.ts';
import { NO_REFERENCE, type SpatialReference } from './raster.ts';
import { referenceFromEpsg, referenceFromProj, referenceFromWkt } from './references.ts';

export { referenceFromWkt };

/** The text of a `.prj` file, in any of its forms. Undefined if it is in none. */
export function referenceFromPrj(content: string): SpatialReference | undefined {
  const text = content.trim();
  if (text === '') return NO_REFERENCE;
  const code = /^EPSG:\s*(\d+)$/i.exec(text)?.[1];
  if (code) return referenceFromEpsg(Number(code));
  return text.startsWith('+') ? referenceFromProj(text) : (referenceFromKeywords(text) ?? referenceFromWkt(text));
}

export async function readPrjBeside(path: string): Promise<{ reference: SpatialReference; inputs: string[] }> {
  const prj = await findSidecar(path, ['.prj']);
  if (!prj) return { reference: NO_REFERENCE, inputs: [] };
  const reference = referenceFromPrj(await readText(prj, 1e6));
  if (!reference) throw fileError(prj, 'holds no coordinate system that can be read. Export it again, or remove it.');
  return { reference, inputs: [prj] };
}
