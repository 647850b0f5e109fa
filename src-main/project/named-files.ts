import { dirname, relative, sep } from 'node:path';
import { overrideField } from '../../src-common/project/apply-scenario.ts';
import { keyOf, parsePlace } from '../../src-common/project/places.ts';
import { projectSchema } from '../../src-common/project/schema.ts';
import { EACH, filePlacesIn, type FilePlace } from './file-places.ts';
import { resolveInput } from './load-project.ts';
import { asJson } from './rewrite-project.ts';

/** From the schema, so that no key is forgotten: the access checks, run history and packing all rest on this list. */
const PLACES = [...new Map(filePlacesIn(projectSchema).map((place) => [place.steps.join(), place])).values()];

type Holder = Record<string | number, unknown>;
type Visit = (name: string, field: string, rename: (name: string) => void) => void;

const isHolder = (value: unknown): value is Holder => typeof value === 'object' && value !== null;

/** Visits the files in `holder[key]`. `place` has the steps that are left from there. */
function walk(holder: Holder, key: string | number, field: string, place: FilePlace, visit: Visit): void {
  const value = holder[key];
  const [step, ...steps] = place.steps;
  if (step === undefined) {
    if (typeof value !== 'string' || value.trim() === '' || place.keywords.includes(value)) return;
    visit(value, field.replace(/^\./, ''), (name) => (holder[key] = name));
  } else if (isHolder(value)) {
    for (const inner of step !== EACH ? [step] : Array.isArray(value) ? value.keys() : Object.keys(value)) {
      walk(value, inner, field + (typeof inner === 'number' ? `[${inner}]` : `.${inner}`), { ...place, steps }, visit);
    }
  }
}

/** An override's place is the start of the way to a file, and its value holds the rest. */
function walkOverrides(set: Holder, scenario: number, visit: Visit): void {
  for (const key of Object.keys(set)) {
    const start = parsePlace(key)?.map(keyOf);
    for (const { steps, keywords } of PLACES) {
      if (!start?.every((step, index) => steps[index] === step || steps[index] === EACH)) continue;
      walk(set, key, overrideField(scenario, key), { steps: steps.slice(start.length), keywords }, visit);
    }
  }
}

function visitFiles(document: unknown, visit: Visit): void {
  for (const place of PLACES) walk({ document }, 'document', '', place, visit);
  if (!isHolder(document) || !Array.isArray(document.scenarios)) return;
  document.scenarios.forEach((scenario: unknown, index) => {
    if (isHolder(scenario) && isHolder(scenario.set)) walkOverrides(scenario.set, index, visit);
  });
}

/** The files that a document or its scenarios name, as absolute paths. The document may be of any shape. */
export function inputsOf(path: string, document: unknown): { field: string; file: string }[] {
  const inputs: { field: string; file: string }[] = [];
  visitFiles(document, (name, field) => inputs.push({ field, file: resolveInput({ path }, name) }));
  return inputs;
}

/** A copy of a document, with other names for its files. */
export function withFilesRenamed<Document>(document: Document, renamed: (name: string) => string): Document {
  // Through JSON, so that a part which two scenarios share is not renamed twice.
  const copy = asJson(document);
  visitFiles(copy, (name, _, rename) => rename(renamed(name)));
  return copy;
}

/** How a project names a file: from its own folder, unless the file is on another drive. */
export function nameFrom(project: string, file: string): string {
  return relative(dirname(project), file).replaceAll(sep, '/');
}
