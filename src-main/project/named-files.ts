import { dirname, relative, sep } from 'node:path';
import { SIDES } from '../../src-common/model.ts';
import { formatPath } from '../../src-common/project/validate.ts';
import { resolveInput } from './load-project.ts';

const EACH = '*';
/** Every place where a project can name a file. The app's access checks rest on this list being whole. */
const PLACES = [
  ['terrain', EACH, 'file'],
  ['inflows', EACH, 'discharge'],
  ['gauges', EACH, 'observed', 'series'],
  ['rain', 'intensity'],
  ...SIDES.flatMap((side) => ['level', 'discharge'].map((key) => ['edges', side, key])),
  ['outflows', EACH, 'discharge'],
  ['outline', 'file'],
  ['roughness', 'landCover', 'file'],
  ['roughness', 'raster', 'file'],
  ['roughness', 'zones', EACH, 'polygon', 'file'],
  ['losses', 'zones', EACH, 'polygon', 'file'],
  ['regions', EACH, 'polygon', 'file'],
  ['dams', EACH, 'line', 'file'],
  ['gauges', EACH, 'at', 'file'],
  ...['polygon', 'line'].map((key) => ['edits', EACH, key, 'file']),
  ...['inflows', 'outflows'].flatMap((list) => ['polygon', 'line', 'at'].map((key) => [list, EACH, key, 'file'])),
  ['overlays', EACH, 'file'],
  ['baseMaps', EACH, 'file'],
];

type Holder = Record<string | number, unknown>;
type Visit = (name: string, field: string, rename: (name: string) => void) => void;

function walk(holder: unknown, [step, ...rest]: string[], done: (string | number)[], visit: Visit): void {
  if (typeof holder !== 'object' || holder === null) return;
  for (const key of step !== EACH ? [step] : Array.isArray(holder) ? holder.keys() : []) {
    const value = (holder as Holder)[key];
    if (rest.length > 0) walk(value, rest, [...done, key], visit);
    else if (typeof value === 'string' && value.trim() !== '') {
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
