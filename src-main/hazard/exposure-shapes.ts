import { InputError } from '../../src-common/input-error.ts';
import type { ShapeSource } from '../../src-common/project/shapes.ts';
import { textOf } from '../model/pick-features.ts';
import type { Shape, Shapes } from '../model/shapes.ts';

export type NamedSource = ShapeSource & { nameField?: string };
type Kind = 'polygon' | 'line' | 'point';

/** `Shapes` puts its problems under a key that these sources do not have. */
async function shapesOfKind(shapes: Shapes, source: NamedSource, kind: Kind, field: string): Promise<Shape[]> {
  try {
    return await shapes[`${kind}s`](source, field);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map((problem) => ({ ...problem, field: problem.field.replace(/^\w+\./, '') })));
  }
}

/** The parts of each feature that is of one of these kinds. `warnings` is the list that `shapes` adds to. */
export async function readFeatures(
  shapes: Shapes,
  warnings: string[],
  source: NamedSource,
  kinds: Kind[],
  field: string,
): Promise<Shape[][]> {
  const features = new Map<string | undefined, Shape[]>();
  const before = warnings.length;
  for (const kind of kinds) {
    const found = await shapesOfKind(shapes, source, kind, field).catch((error: unknown) => {
      if (error instanceof InputError && error.message.includes(` has no ${kind}`)) return [];
      throw error;
    });
    for (const shape of found) {
      if (!features.get(shape.feature?.label)?.push(shape)) features.set(shape.feature?.label, [shape]);
    }
  }
  const wanted = kinds.map((kind) => `${kind}s`).join(' or ');
  if (features.size === 0) {
    throw new InputError([
      { field: 'file', message: `${source.file} has no ${wanted}. Choose a file or a layer that has.` },
    ]);
  }
  // What one kind leaves out, another may have taken.
  let picked = features.size;
  for (const warning of warnings.splice(before)) {
    const count = warning.startsWith(field) && / leaves out \d+ of (\d+) features /.exec(warning);
    if (count) picked = Number(count[1]);
    else warnings.push(warning);
  }
  if (picked > features.size) {
    warnings.push(`${field} leaves out ${picked - features.size} of ${picked} features, which are not ${wanted}.`);
  }
  return [...features.values()];
}

/** From `nameField`, or from a field called "name". A feature with neither is called by its place in the file. */
export function nameOf(shape: Shape, nameField: string | undefined): string {
  const { label, fields, fieldsOfFile } = shape.feature!;
  if (nameField !== undefined && !fieldsOfFile.includes(nameField)) return textOf(shape, nameField, 'nameField');
  const field = nameField ?? fieldsOfFile.find((name) => name.toLowerCase() === 'name');
  const text = field !== undefined && Object.hasOwn(fields, field) ? String(fields[field] ?? '').trim() : '';
  return text || `Unnamed, ${label}`;
}
