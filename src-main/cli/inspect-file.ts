import { describeCrs } from '../../src-common/crs.ts';
import { InputError } from '../../src-common/input-error.ts';
import { USUAL_FAULT } from '../../src-common/project/ground.ts';
import { momentMagnitude } from '../../src-solver/earthquake/okada.ts';
import { fileError } from '../import/files.ts';
import { readDtopo } from '../import/motion/dtopo.ts';
import { readSubfaults, type SubfaultOptions, type SubfaultTable } from '../import/motion/subfault-table.ts';
import { readSeries, type SeriesOptions } from '../import/series-file.ts';
import { AmbiguousSeries } from '../import/series-question.ts';
import { tellKind } from '../import/tell-kind.ts';
import { boundsOf, fieldsOf } from '../import/vector/geometry.ts';
import { readVector } from '../import/vector/read-vector.ts';

export type InspectOptions = SeriesOptions & { layer?: string } & SubfaultOptions;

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

const rangeOf = (values: Iterable<number>): number[] =>
  [Math.min, Math.max].map((pick) => [...values].reduce((best, value) => pick(best, value)));

async function dtopo(path: string): Promise<Inspection> {
  const { type, motion, warnings } = await readDtopo(path);
  const { lifts, ...lattice } = motion;
  const { west, south, spacingX, spacingY, columns, rows, times } = lattice;
  const [min, max] = rangeOf(lifts.flatMap(rangeOf));
  const lines = linesOf([
    ['Dtopo', `GeoClaw's type ${type === 1 ? 1 : '2 or 3'}, ${columns} columns, ${rows} rows`],
    ['Nodes', `${figure(spacingX)} by ${figure(spacingY)} apart, from ${figure(west)}, ${figure(south)}`],
    ['Times', `${times.length}, from ${figure(times[0])} to ${figure(times.at(-1)!)} s`],
    ['Lifts', `${Number(min.toPrecision(6))} to ${Number(max.toPrecision(6))} m`],
  ]);
  return { facts: { kind: 'dtopo', ...lattice, min, max }, lines, warnings: warnings.map((text) => `${path} ${text}`) };
}

function subfaults(path: string, { rows, isInDegrees, warnings }: SubfaultTable): Inspection {
  const magnitude = momentMagnitude(rows.map((row) => ({ rigidity: USUAL_FAULT.rigidity, ...row })));
  const span = (key: 'depth' | 'length' | 'width' | 'slip' | 'start' | 'riseTime', unit: string): string =>
    key in rows[0]
      ? `${rangeOf(rows.map((row) => row[key]!))
          .map(figure)
          .join(' to ')} ${unit}`
      : 'not given';
  const lines = linesOf([
    ['Subfaults', `${rows.length}, placed by ${isInDegrees ? 'longitude and latitude' : 'x and y'}`],
    [
      'Magnitude',
      `${magnitude.toFixed(2)}${'rigidity' in rows[0] ? '' : `, at a rigidity of ${USUAL_FAULT.rigidity / 1e9} GPa`}`,
    ],
    ['Depths', span('depth', 'm')],
    ['Lengths', span('length', 'm')],
    ['Widths', span('width', 'm')],
    ['Slips', span('slip', 'm')],
    ['Ruptures', span('start', 's')],
    ['Rise times', span('riseTime', 's')],
  ]);
  const facts = {
    kind: 'subfaults',
    magnitude,
    isInDegrees,
    subfaults: rows.map((row) => ({ ...row, line: undefined })),
  };
  return { facts, lines, warnings: warnings.map((text) => `${path} ${text}`) };
}

export async function inspectFile(path: string, { layer, ...options }: InspectOptions): Promise<Inspection> {
  const kind = await tellKind(path);
  const hasAnswers = Object.keys(options).length > 0;
  if (hasAnswers && (kind === 'raster' || kind === 'vector' || kind === 'dtopo')) {
    throw fileError(path, `is a ${kind} file, and the options for a series do not apply. Leave them out.`);
  }
  if (kind === 'vector') return vector(path, layer);
  if (layer !== undefined) throw fileError(path, 'is not a vector file, and has no layers. Leave out --layer.');
  if (kind === 'raster') return raster(path);
  if (kind === 'dtopo') return dtopo(path);
  if (kind === 'subfaults') {
    const table = await readSubfaults(path, options).catch((error: unknown) => {
      throw error instanceof AmbiguousSeries ? withOptions(path, error) : error;
    });
    return subfaults(path, table);
  }
  if (kind === 'series' || hasAnswers) return series(path, options);
  return raster(path).catch((error: unknown) =>
    series(path, options).catch(() => {
      throw error instanceof InputError ? new InputError(`${error.message} If it is a series, add --column.`) : error;
    }),
  );
}
