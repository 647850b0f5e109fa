// Writes the manual's reference of the project file from the JSON Schema, so that the two cannot differ.
import { slug } from 'github-slugger';

/** As much of JSON Schema as zod writes for a project. */
export interface Schema {
  $ref?: string;
  $defs?: Record<string, Schema>;
  type?: string;
  description?: string;
  default?: unknown;
  const?: unknown;
  enum?: unknown[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
  items?: Schema | boolean;
  prefixItems?: Schema[];
  minimum?: number;
  exclusiveMinimum?: number;
  maximum?: number;
}

const INTRODUCTION = `# Every key

<!-- Written by "npx tsx scripts/write-schema.ts". Edit the descriptions in src-common/project instead. -->

Each key of [the project file](project-file.md), with its type, bounds and default. A heading such as \`dams[]\` stands for
each entry of that list. Units are SI unless the meaning gives another. A point is \`[x, y]\` in the project's coordinates.`;

/** Forms that many keys take, told by their own keys. Each is set out once, at the end. */
const SHARED = [
  {
    keys: /^file,sheet,/,
    title: 'A series',
    label: 'series',
    text: "A [series](series.md) is a number, a list of `[seconds, value]` pairs, a file's path, or an object with these keys.",
  },
  {
    keys: /^file,layer,where$/,
    title: 'Shapes from a file',
    label: 'shapes from a file',
    text: 'In place of coordinates, an object may [pick features from a vector file](project-file.md#shapes-from-files).',
  },
  {
    keys: /^field$/,
    title: 'A value from a field',
    label: 'field',
    text: 'Where the shapes come from a file, each may have its own value.',
  },
  {
    keys: /^kind,low,high$/,
    title: 'A distribution',
    label: 'distribution',
    text: 'What an [ensemble](ensembles.md#what-varies) draws from. A pair, `[low, high]`, is uniform. The bounds here are those of a `factor`; others have those of what they vary.',
  },
];

const code = (value: unknown): string => `\`${JSON.stringify(value)}\``;
const figure = (value: number): string =>
  Math.abs(value) >= 1e7 ? value.toExponential().replace('+', '') : value.toLocaleString('en');
const either = (words: string[]): string =>
  [...new Set(words)].join(words.some((word) => word.includes(',')) ? '; or ' : ' or ');

function numberWords({ type, minimum, exclusiveMinimum, maximum }: Schema): string {
  const noun = type === 'integer' ? 'whole number' : 'number';
  const most = maximum === undefined || maximum === Number.MAX_SAFE_INTEGER ? '' : figure(maximum);
  if (exclusiveMinimum !== undefined) return `${noun} above ${figure(exclusiveMinimum)}${most && `, up to ${most}`}`;
  if (minimum === undefined) return noun;
  return most ? `${noun}, ${figure(minimum)} to ${most}` : `${noun} from ${figure(minimum)}`;
}

class Reference {
  /** Each heading's text, in the order of their first mention. */
  readonly sections = new Map<string, string>();
  readonly shared = new Map<string, string>();
  private readonly headingOfKeys = new Map<string, string>();

  constructor(private readonly root: Schema) {}

  private resolve(schema: Schema): Schema {
    return schema.$ref ? { ...this.root.$defs![schema.$ref.split('/').at(-1)!], ...schema } : schema;
  }

  private choicesOf(given: Schema): Schema[] {
    const schema = this.resolve(given);
    return (schema.anyOf ?? schema.oneOf)?.flatMap((choice) => this.choicesOf(choice)) ?? [schema];
  }

  private row(key: string, given: Schema, path: string, isRequired: boolean): string {
    const schema = this.resolve(given);
    const [meaning, inWords] = (schema.description ?? '').split(/ ?Default: /);
    const hasDefault = schema.default !== undefined && typeof schema.default !== 'object';
    const value = typeof schema.default === 'number' ? figure(schema.default) : code(schema.default);
    const usual = isRequired ? 'required' : hasDefault ? value : (inWords?.replace(/\.$/, '') ?? '');
    const cells = [`\`${key}\``, this.typeWords(schema, path), usual, meaning];
    return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  }

  /** Of one object, or of several that a key takes one of. */
  table(objects: Schema[], path: string): string {
    const rows = objects.flatMap(({ properties = {}, required = [] }) =>
      Object.entries(properties).map(([key, schema]) =>
        this.row(key, schema, path ? `${path}.${key}` : key, objects.length === 1 && required.includes(key)),
      ),
    );
    return ['| Key | Type | Default | Meaning |', '| --- | --- | --- | --- |', ...rows].join('\n');
  }

  /** Sets out the objects' keys unless that has been done, and gives a link to them. */
  private linkTo(objects: Schema[], path: string): string {
    const form = SHARED.find(({ keys }) => keys.test(Object.keys(objects[0].properties!).join()));
    const entries = objects.flatMap(({ properties }) => Object.entries(properties!));
    const signature = form?.title ?? JSON.stringify(entries);
    if (!this.headingOfKeys.has(signature)) {
      const heading = form?.title ?? `\`${path}\``;
      const [sections, level] = [form ? this.shared : this.sections, !form && path.includes('.') ? '###' : '##'];
      if (sections.has(heading)) throw new Error(`${path} takes objects that the reference cannot tell apart.`);
      this.headingOfKeys.set(signature, heading);
      // Takes its place before the sections of its parts.
      sections.set(heading, '');
      const tables = objects[0].properties!.kind
        ? objects.map(
            (one) => `With \`"kind": "${String(one.properties!.kind.const)}"\`:\n\n${this.table([one], path)}`,
          )
        : [this.table(objects, path)];
      sections.set(heading, [`${level} ${heading}`, ...(form ? [form.text] : []), ...tables].join('\n\n'));
    }
    return `[${form?.label ?? 'object'}](#${slug(this.headingOfKeys.get(signature)!)})`;
  }

  private plainWords(schema: Schema, path: string): string {
    const { type, items, prefixItems } = schema;
    if (schema.const !== undefined) return code(schema.const);
    if (schema.enum) return schema.enum.map(code).join(', ');
    if (type === 'number' || type === 'integer') return numberWords(schema);
    if (prefixItems) return 'pair';
    if (typeof items === 'object') {
      const each = this.typeWords(items, `${path}[]`);
      return `list of ${each.replace(/^\[?(object|pair|number)/, '$&s')}`;
    }
    return { string: 'text', boolean: '`true` or `false`', object: 'values by name' }[type ?? ''] ?? 'any';
  }

  private typeWords(schema: Schema, path: string): string {
    const choices = this.choicesOf(schema);
    const objects = choices.filter(({ properties }) => properties);
    const series = objects.find(({ properties }) => properties!.timeColumn);
    // A series is a number, pairs, a path or a file with answers, in that order.
    const others = series ? choices.slice(0, choices.indexOf(series) - 3) : choices;
    const otherObjects = others.filter((choice) => objects.includes(choice));
    const words = others.map((choice) =>
      objects.includes(choice) ? this.linkTo(otherObjects, path) : this.plainWords(choice, path),
    );
    if (series) {
      const values = numberWords(choices[others.length]).replace('number', '');
      words.push(`${this.linkTo([series], path)}${values}`);
    }
    return either(words);
  }
}

export function projectKeysPage(schema: Schema): string {
  const reference = new Reference(schema);
  const top = `## The project\n\n${reference.table([schema], '')}`;
  return `${[INTRODUCTION, top, ...reference.sections.values(), ...reference.shared.values()].join('\n\n')}\n`;
}
