import { describeCrs } from '../../src-common/crs.ts';
import { InputError } from '../../src-common/input-error.ts';
import { fileError } from '../import/files.ts';
import { readSeries, type SeriesOptions } from '../import/series-file.ts';
import { AmbiguousSeries } from '../import/series-question.ts';
import { tellKind } from '../import/tell-kind.ts';
import { boundsOf, fieldsOf } from '../import/vector/geometry.ts';
import { readVector } from '../import/vector/read-vector.ts';

export type InspectOptions = SeriesOptions & { layer?: string };

interface Inspection {
  /** For `--json`. */
  facts: object;
  lines: string[];
  warnings: string[];
}

const figure = (value: number): string => String(Number(value.toPrecision(9)));

/** A file's text must not steer the terminal. */
const linesOf = (rows: string[][]): string[] =>
  rows.map(([label, text]) => `${label.padEnd(13)}${text.replace(/\p{Cc}/gu, ' ')}`);

async function raster(path: string): Promise<Inspection> {
  const facts = await (await import('../import/inspect-raster.ts')).inspectRaster(path);
  const { columns, rows, crs, min, max, mean, nodataCells, heightUnit, transform, warnings } = facts;
  const [x, xc, xr, y, yc, yr] = transform;
  const lines = linesOf([
    ['Raster', `${columns} columns, ${rows} rows, ${nodataCells} cells of nodata`],
    ['Coordinates', crs],
    [
      'Cells',
      `${figure(Math.hypot(xc, yc))} by ${figure(Math.hypot(xr, yr))}, from the corner ${figure(x)}, ${figure(y)}`,
    ],
    ['Heights', mean === null ? 'none' : `${figure(min!)} to ${figure(max!)} m, mean ${figure(mean)} m`],
    ['Height unit', `${heightUnit.name}. ${heightUnit.reason}`],
  ]);
  return { facts: { kind: 'raster', ...facts }, lines, warnings };
}

async function vector(path: string, wanted?: string): Promise<Inspection> {
  const { format, features, reference, layers, layer, warnings } = await readVector(path, {
    layer: wanted,
    orFirst: true,
  });
  if (layers.length > 1 && wanted === undefined) {
    warnings.push(`${path} has ${layers.length} layers, and this is the first. Choose another with --layer.`);
  }
  const geometries: Record<string, number> = {};
  for (const { geometry } of features) {
    const type = geometry?.type ?? 'empty';
    geometries[type] = (geometries[type] ?? 0) + 1;
  }
  const [crs, fields, bounds] = [describeCrs(reference.crs), fieldsOf(features), boundsOf(features)];
  const kinds = Object.entries(geometries).map(([type, count]) => `${count} ${type}`);
  const lines = linesOf([
    ['Vectors', `${format}, layer ${layer}`],
    ...(layers.length > 1 ? [['Layers', layers.join(', ')]] : []),
    ['Features', `${features.length}${kinds.length > 0 ? ` (${kinds.join(', ')})` : ''}`],
    ['Coordinates', crs],
    [
      'Extent',
      bounds ? `${figure(bounds[0])}, ${figure(bounds[1])} to ${figure(bounds[2])}, ${figure(bounds[3])}` : 'none',
    ],
    ['Fields', fields.join(', ') || 'none'],
  ]);
  const facts = {
    kind: 'vector',
    features: features.length,
    crs,
    format,
    layer,
    layers,
    fields,
    geometries,
    bounds,
    warnings,
  };
  return { facts, lines, warnings };
}

/** The question, with the options that answer it. */
function withOptions(path: string, { question: { key, text, choices } }: AmbiguousSeries): InputError {
  const flag = `--${key.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`;
  const ways = choices.map(({ value, label }) => {
    const word = /^[\w/-]+$/.test(String(value)) ? value : `'${String(value).replaceAll("'", "'\\''")}'`;
    return `  ${flag} ${word}${label === value ? '' : `   (${label})`}`;
  });
  return fileError(path, `${text} Add one of these, or "${key}" in a project:\n${ways.join('\n')}`);
}

async function series(path: string, options: SeriesOptions): Promise<Inspection> {
  const { points, notes } = await readSeries(path, options).catch((error: unknown) => {
    throw error instanceof AmbiguousSeries ? withOptions(path, error) : error;
  });
  const [least, most] = [-1, 1].map((sign) =>
    points.reduce((best, point) => (sign * (point[1] - best[1]) > 0 ? point : best)),
  );
  const lines = linesOf([
    ['Series', `${points.length} points, from ${figure(points[0][0])} to ${figure(points.at(-1)![0])} s`],
    ['Values', `${figure(least[1])} to ${figure(most[1])}, with the peak at ${figure(most[0])} s`],
    ...notes.map((note, index) => [index === 0 ? 'Read so' : '', note]),
  ]);
  return { facts: { kind: 'series', points, notes }, lines, warnings: [] };
}

export async function inspectFile(path: string, { layer, ...options }: InspectOptions): Promise<Inspection> {
  const kind = await tellKind(path);
  const hasAnswers = Object.keys(options).length > 0;
  if (hasAnswers && (kind === 'raster' || kind === 'vector')) {
    throw fileError(path, `is a ${kind} file, and the options for a series do not apply. Leave them out.`);
  }
  if (kind === 'vector') return vector(path, layer);
  if (layer !== undefined) throw fileError(path, 'is not a vector file, and has no layers. Leave out --layer.');
  if (kind === 'raster') return raster(path);
  if (kind === 'series' || hasAnswers) return series(path, options);
  return raster(path).catch((error: unknown) =>
    series(path, options).catch(() => {
      throw error instanceof InputError ? new InputError(`${error.message} If it is a series, add --column.`) : error;
    }),
  );
}
