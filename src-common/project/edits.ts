import * as z from 'zod';
import { fromField, isOneOf, lineShape, numberOrField, polygonShape } from './shapes.ts';
import { height, name, pair } from './values.ts';

export const EDIT_KINDS = ['raise', 'levee', 'channel', 'cut', 'fill-holes'] as const;

/** A height above the ground, or a depth below it, m. */
export const offset = z.number().positive().max(1000);
const width = z.number().positive().max(1e5);

const levelAlongLine = z.union(
  [height, pair(height, height, '[at the start, at the end]'), fromField],
  'must be a number, [at the start, at the end], or { "field": … }.',
);

const raise = z.strictObject({
  kind: z.literal('raise').describe('Lifts the ground in a polygon, as for buildings.'),
  name: name.optional(),
  polygon: polygonShape.describe('Cells whose centre is inside are raised.'),
  height: numberOrField(offset).describe('Added to the ground, m.'),
});

const levee = z
  .strictObject({
    kind: z.literal('levee').describe('Raises the cells along a line.'),
    name: name.optional(),
    line: lineShape.describe('Along the middle of the edit.'),
    crest: levelAlongLine
      .optional()
      .describe("Its top on the terrain's datum, m: one level, or [at the start, at the end]."),
    height: numberOrField(offset).optional().describe('In place of "crest": above the ground, m.'),
    width: width.optional().describe('Across the line, m. Default: the cells that the line crosses.'),
  })
  .refine(({ crest, height }) => isOneOf(crest, height), 'needs either a "crest" or a "height". Give exactly one.');

const channel = z
  .strictObject({
    kind: z.literal('channel').describe('Lowers the cells along a line.'),
    name: name.optional(),
    line: lineShape.describe('Along the middle of the edit.'),
    bottom: levelAlongLine
      .optional()
      .describe("Its bed on the terrain's datum, m: one level, or [at the start, at the end]."),
    depth: numberOrField(offset).optional().describe('In place of "bottom": below the ground, m.'),
    width: width.optional().describe('Across the line, m. Default: the cells that the line crosses.'),
  })
  .refine(({ bottom, depth }) => isOneOf(bottom, depth), 'needs either a "bottom" or a "depth". Give exactly one.');

const cut = z
  .strictObject({
    kind: z.literal('cut').describe('Drains false pits by trenches.'),
    name: name.optional(),
    maxDepth: offset.describe('No cell is lowered by more, m.'),
    polygon: polygonShape.optional().describe('Only pits inside are drained, and only ground inside is cut.'),
    line: lineShape.optional().describe('The same, for a strip along a line.'),
    width: width.optional().describe('Of the strip, m. Default: three cells.'),
  })
  .refine(({ polygon, line }) => !(polygon && line), 'has both a "polygon" and a "line". Keep one.')
  .refine(({ width, line }) => width === undefined || line, { path: ['width'], error: 'applies only to a "line".' });

const fillHoles = z.strictObject({
  kind: z.literal('fill-holes').describe('Fills nodata from the ground around it.'),
  name: name.optional(),
  polygon: polygonShape.optional().describe('Fills all nodata inside. Default: nodata with ground all round it.'),
});

export const edit = z.discriminatedUnion(
  'kind',
  [raise, levee, channel, cut, fillHoles],
  `must be ${EDIT_KINDS.map((kind) => `"${kind}"`).join(' or ')}.`,
);
export type Edit = z.output<typeof edit>;

/** What an edit did to the grid. */
export interface EditReport {
  kind: Edit['kind'];
  name?: string;
  cells: number;
  /** Of ground, m³. A filled hole adds none, as it had no height before. */
  added: number;
  removed: number;
  /** The greatest change of height, m. */
  largest: number;
  /** Pits that a cut could not drain within its limits. */
  pitsLeft?: number;
  /** Polygons to be raised that hold no cell's centre. */
  polygonsMissed?: number;
}
