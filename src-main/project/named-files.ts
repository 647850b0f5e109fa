import { dirname, relative, sep } from 'node:path';
import { projectSchema } from '../../src-common/project/schema.ts';
import { formatPath } from '../../src-common/project/validate.ts';
import { EACH, filePlacesIn, type FilePlace } from './file-places.ts';
import { resolveInput } from './load-project.ts';

/** From the schema, so that no key is forgotten: the access checks, run history and packing all rest on this list. */
const PLACES = [...new Map(filePlacesIn(projectSchema).map((place) => [place.steps.join(), place])).values()];

type Holder = Record<string | number, unknown>;
type Visit = (name: string, field: string, rename: (name: string) => void) => void;

function walk(holder: unknown, { steps, keywords }: FilePlace, done: (string | number)[], visit: Visit): void {
  if (typeof holder !== 'object' || holder === null) return;
  const step = steps[done.length];
  for (const key of step !== EACH ? [step] : Array.isArray(holder) ? holder.keys() : Object.keys(holder)) {
    const value = (holder as Holder)[key];
    if (done.length + 1 < steps.length) walk(value, { steps, keywords }, [...done, key], visit);
    else if (typeof value === 'string' && value.trim() !== '' && !keywords.includes(value)) {
      visit(value, formatPath([...done, key]), (name) => ((holder as Holder)[key] = name));
    }
  }
}

/** The files that a document names, as absolute paths. The document may be of any shape. */
export function inputsOf(path: string, document: unknown): { field: string; file: string }[] {
  const inputs: { field: string; file: string }[] = [];
  for (const place of PLACES) {
    walk(document, place, [], (name, field) => inputs.push({ field, file: resolveInput({ path }, name) }));
  }
  return inputs;
}

/** A copy of a document, with other names for its files. */
export function withFilesRenamed<Document>(document: Document, renamed: (name: string) => string): Document {
  const copy = structuredClone(document);
  for (const place of PLACES) walk(copy, place, [], (name, _, rename) => rename(renamed(name)));
  return copy;
}

/** How a project names a file: from its own folder, unless the file is on another drive. */
export function nameFrom(project: string, file: string): string {
  return relative(dirname(project), file).replaceAll(sep, '/');
}
