import { distance } from 'fastest-levenshtein';
import * as z from 'zod';
import { InputError, type Problem } from '../input-error.ts';
import { FORMAT, PROJECT_FORMAT, projectSchema, type Project, type ProjectFile } from './schema.ts';
import { sphereProblems } from './sphere.ts';
import { NOT_A_PAIR } from './values.ts';

type Issue = z.core.$ZodIssue;
type Path = readonly PropertyKey[];

/** What is being checked, and what to call it in a message. */
interface Root {
  schema: z.ZodType;
  subject: string;
  value: unknown;
}

const PROJECT = { schema: projectSchema, subject: 'A project' };

const TYPE_WORDS: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  string: 'text in double quotes',
  array: 'a list in [ ]',
  object: 'an object in { }',
};

function inPresentFormat(value: unknown, file?: string): unknown {
  const format = valueAt(value, ['format']);
  if (PROJECT_FORMAT.isNewer(format)) {
    const message = `is ${format}, but this Freshet reads format ${FORMAT}. Open the project with a newer Freshet.`;
    throw new InputError([{ field: 'format', message }], file);
  }
  return PROJECT_FORMAT.migrate(value);
}

/** Checks parsed JSON against the schema, and throws all its problems at once. */
export function validateProject(stored: unknown, file?: string): Project {
  const value = inPresentFormat(stored, file);
  const result = projectSchema.safeParse(value, { error: messageFor });
  const problems = result.success
    ? sphereProblems(result.data)
    : result.error.issues.flatMap((issue) => problemsOf(issue, [], { ...PROJECT, value }));
  if (result.success && problems.length === 0) return result.data;
  throw new InputError(problems, file);
}

/** Checks another kind of document, with the same words for its problems. `subject` names the whole of it. */
export function validateWith<Value>(schema: z.ZodType<Value>, subject: string, value: unknown, file?: string): Value {
  const result = schema.safeParse(value, { error: messageFor });
  if (result.success) return result.data;
  throw new InputError(
    result.error.issues.flatMap((issue) => problemsOf(issue, [], { schema, subject, value })),
    file,
  );
}

/** Whether an issue is with what kind of thing stands somewhere, rather than with its value. */
function isOfShape(issue: Issue): boolean {
  if (issue.code === 'invalid_union') return issue.errors.every((issues) => issues.some(isOfShape));
  if (issue.code === 'invalid_type') return issue.expected !== 'int';
  return issue.code === 'unrecognized_keys' || issue.code === 'invalid_value' || issue.message.startsWith(NOT_A_PAIR);
}

/** Accepts whatever an editor can show and mend: the right keys and kinds, with any values. */
export function validateShape(stored: unknown, file?: string): ProjectFile {
  const value = inPresentFormat(stored, file);
  const issues = projectSchema.safeParse(value, { error: messageFor }).error?.issues.filter(isOfShape) ?? [];
  if (issues.length === 0) return value as ProjectFile;
  throw new InputError(
    issues.flatMap((issue) => problemsOf(issue, [], { ...PROJECT, value })),
    file,
  );
}

export function formatPath(path: Path): string {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`));
  return steps.join('').replace(/^\./, '');
}

function valueAt(value: unknown, path: Path): unknown {
  return path.reduce((parent, key) => (parent as Record<PropertyKey, unknown> | undefined)?.[key], value);
}

function show(value: unknown): string {
  if (typeof value === 'number') return String(value);
  const text = JSON.stringify(value);
  return text.length > 40 ? `${text.slice(0, 40)}…` : text;
}

/** Words for the checks that the schema gives no message of their own. */
function messageFor(issue: z.core.$ZodRawIssue): string | undefined {
  const must = (rule: string): string =>
    issue.input === undefined ? `is missing. It must be ${rule}.` : `must be ${rule}, not ${show(issue.input)}.`;
  switch (issue.code) {
    case 'invalid_type':
      if (typeof issue.input === 'number' && !Number.isFinite(issue.input)) return must('a finite number');
      return must(TYPE_WORDS[issue.expected] ?? issue.expected);
    case 'invalid_value':
      return must(issue.values.map(show).join(' or '));
    case 'too_small':
      return must(issue.inclusive ? `${issue.minimum} or more` : `more than ${issue.minimum}`);
    case 'too_big':
      if (issue.origin === 'array') return `has more than ${issue.maximum} entries. Simplify it.`;
      return must(`${issue.maximum} or less`);
    default:
      return undefined;
  }
}

function problemsOf(issue: Issue, parent: Path, root: Root): Problem[] {
  const path = [...parent, ...issue.path];
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => ({
      field: formatPath([...path, key]),
      message: unknownKeyMessage(key, path, root),
    }));
  }
  if (issue.code === 'invalid_union') {
    // The alternative of the right kind says more than a list of all of them.
    const isOtherKind = ({ code, path }: Issue): boolean =>
      path.length === 0 && (code === 'invalid_type' || code === 'invalid_value');
    const strangers = (issues: Issue[]): number =>
      issues.flatMap((inner) => (inner.code === 'unrecognized_keys' && inner.path.length === 0 ? inner.keys : []))
        .length;
    const [meant] = issue.errors
      .filter((issues) => !issues.some(isOtherKind))
      .sort((one, other) => strangers(one) - strangers(other));
    if (meant) return meant.flatMap((inner) => problemsOf(inner, path, root));
  }
  if (path.length === 0) return [{ field: '', message: `${root.subject} ${issue.message}` }];
  const isMissing = valueAt(root.value, path) === undefined && issue.message.startsWith('must');
  return [{ field: formatPath(path), message: isMissing ? `is missing. It ${issue.message}` : issue.message }];
}

/** The keys of the object at `path` in `value`, each with its schema. */
function keysAt(schema: z.core.$ZodType | undefined, path: Path, value?: unknown): Record<string, z.core.$ZodType> {
  const within = (inner: z.core.$ZodType): Record<string, z.core.$ZodType> =>
    keysAt(inner, path.slice(1), valueAt(value, path.slice(0, 1)));
  if (schema instanceof z.ZodObject) {
    const { kind } = schema.shape;
    if (kind instanceof z.ZodLiteral && kind.value !== valueAt(value, ['kind'])) return {};
    return path.length === 0 ? schema.shape : within(schema.shape[String(path[0])]);
  }
  if (schema instanceof z.ZodArray) return within(schema.element);
  if (schema instanceof z.ZodUnion) {
    return Object.assign({}, ...schema.options.map((option) => keysAt(option, path, value)));
  }
  const isWrapper =
    schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault;
  return isWrapper ? keysAt(schema.unwrap(), path, value) : {};
}

function unknownKeyMessage(key: string, path: Path, root: Root): string {
  const shape = keysAt(root.schema, path, root.value);
  if (Object.hasOwn(shape, key)) return 'cannot be given together with the other keys here. Keep one of them.';
  const known = Object.keys(shape).filter((name) => name !== '$schema');
  const owner = known.find((name) => Object.hasOwn(keysAt(shape[name], []), key));
  if (owner) return `unknown key here. It belongs inside "${owner}".`;
  const unlikeness = (name: string): number =>
    distance(key.slice(0, 100).toLowerCase(), name.toLowerCase()) / Math.max(key.length, name.length);
  const nearest = known.reduce((best, name) => (unlikeness(name) < unlikeness(best) ? name : best));
  const others = unlikeness(nearest) > 0.5 ? ` The keys here are ${known.join(', ')}.` : '';
  return `unknown key. Did you mean "${nearest}"?${others}`;
}
