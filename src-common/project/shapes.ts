import * as z from 'zod';
import { filePath, line, point, polygon } from './values.ts';

export const fieldName = z.string().min(1, "is empty. Give the name of one of the file's fields.");

const wanted = z.union([z.string(), z.number(), z.boolean()]);

/** The keys that pick features from a vector file. */
export const sourceKeys = {
  file: filePath.describe('A vector file in any coordinate system; absolute, or relative to the project file.'),
  layer: z.string().optional().describe('The layer, where the file has several.'),
  where: z
    .record(z.string(), z.union([wanted, z.array(wanted)], 'must be text, a number, or a list of them.'))
    .optional()
    .describe('Keeps the features whose fields have these values: { "type": ["road", "track"] }.'),
};

export const shapeSource = z.strictObject(sourceKeys);
export type ShapeSource = z.output<typeof shapeSource>;

/** Whether a shape comes from a file, rather than standing in the project. */
export function isFromFile<Shape>(shape: Shape): shape is Extract<Shape, { file: string }> {
  return typeof shape === 'object' && shape !== null && 'file' in shape;
}

const OR_FILE = 'or { "file": … }.';
export const polygonShape = z.union([polygon, shapeSource], `must be a list of [x, y] corners, ${OR_FILE}`);
export const lineShape = z.union([line, shapeSource], `must be a list of [x, y] points, ${OR_FILE}`);
export const pointShape = z.union([point, shapeSource], `must be two numbers, [x, y], ${OR_FILE}`);

const nameField = fieldName.optional().describe('The field that names each point.');
export const namedPointsShape = z.union(
  [point, z.strictObject({ ...sourceKeys, nameField })],
  `must be two numbers, [x, y], ${OR_FILE}`,
);

export const fromField = z.strictObject({ field: fieldName.describe("A field of the shape's file.") });

export type NumberOrField = number | { field: string };

/** One value for all, or each feature's own. */
export function numberOrField(value: z.ZodNumber): z.ZodUnion<[z.ZodNumber, typeof fromField]> {
  return z.union([value, fromField], 'must be a number or { "field": … }.');
}

/** Whether exactly one of the values is given. */
export const isOneOf = (...values: unknown[]): boolean => values.filter((value) => value !== undefined).length === 1;
