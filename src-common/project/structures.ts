import * as z from 'zod';
import { growingBreach, weirCoefficient } from './dams.ts';
import { lineShape } from './shapes.ts';
import { height, name, pair } from './values.ts';

export const CULVERT_INLETS = ['headwall', 'mitred', 'projecting', 'bevelled'] as const;

const size = z.number().positive().max(100);

const crested = {
  name: name.optional(),
  line: lineShape.describe('Along the crest.'),
  crest: z
    .union([height, z.array(height).min(2)], 'must be a height, or one for each point of the line.')
    .describe('The top, m: one height, or one for each point of the line.'),
  weirCoefficient: weirCoefficient
    .optional()
    .describe('Of flow over the crest, m^(1/2)/s. Default: 1.705 for a weir, 1.44 for a levee.'),
};

export const structure = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('weir').describe('A thin wall that water flows over.'), ...crested }),
  z.strictObject({
    kind: z.literal('levee').describe('A thin wall that can breach.'),
    ...crested,
    breach: growingBreach.optional().describe('How it fails. Without a breach it stands.'),
  }),
  z
    .strictObject({
      kind: z.literal('bridge').describe('An opening under a deck.'),
      name: name.optional(),
      line: lineShape.describe('Along the deck, from one abutment to the other.'),
      soffit: height.describe('The underside of the deck, m.'),
      deck: height.describe('The top of the deck or of a solid parapet, m.'),
      blockage: z
        .number()
        .min(0)
        .max(0.95)
        .optional()
        .describe('The share of the opening that piers take. Default: 0.'),
      weirCoefficient: weirCoefficient.optional().describe('Of flow over the deck, m^(1/2)/s. Default: 1.44.'),
    })
    .refine(({ soffit, deck }) => soffit <= deck, {
      path: ['soffit'],
      error: 'is above the deck. The soffit is the underside, and the deck the top.',
    }),
  z
    .strictObject({
      kind: z.literal('culvert').describe('Pipes or boxes under an embankment.'),
      name: name.optional(),
      line: lineShape.describe('From the inlet to the outlet.'),
      diameter: size.optional().describe('Of a pipe, m.'),
      width: size.optional().describe('Of a box, m.'),
      height: size.optional().describe('Of a box, m.'),
      barrels: z.int().min(1).max(100).optional().describe('How many lie side by side. Default: 1.'),
      inverts: pair(height, height, '[inlet, outlet]')
        .optional()
        .describe('The floor at [inlet, outlet], m. Default: the ground at each end.'),
      manning: z.number().positive().max(0.2).optional().describe("Manning's n of the barrel. Default: 0.013."),
      inlet: z.enum(CULVERT_INLETS).optional().describe('The shape of both ends. Default: headwall.'),
    })
    .refine(({ diameter, width, height }) => (diameter === undefined ? width && height : !width && !height), {
      error: 'needs a size: either a "diameter" for a pipe, or a "width" and a "height" for a box.',
    }),
]);

export const flowLine = z.strictObject({
  name,
  line: lineShape.describe('Flow from its left to its right is positive.'),
});
