import * as z from 'zod';
import { seriesAnswers } from './series-answers.ts';
import { isOneOf, lineShape } from './shapes.ts';
import { filePath, name, pair, point, refuseRepeatedNames, table } from './values.ts';

export const MOST_MOTIONS = 20;

/** The points of a fault that a position may name. `sift` is the middle of the bottom edge, with the top's depth. */
export const POSITIONS = ['top-centre', 'top-corner', 'centroid', 'bottom-centre', 'sift'] as const;
export type Position = (typeof POSITIONS)[number];

export const USUAL_FAULT = { rake: 90, riseTime: 1, rigidity: 3e10, poisson: 0.25, density: 2500 };

const seconds = z.number().min(0).max(1e9);
const size = z.number().positive().max(3e6);

/** What a fault or a row of a table may hold, in metres, degrees, seconds and pascals. */
export const faultValues = {
  depth: z.number().min(0).max(800e3),
  length: size,
  width: size,
  strike: z.number().min(-360).max(360),
  dip: z.number().min(0).max(90),
  rake: z.number().min(-360).max(360),
  slip: z.number().min(-200).max(200),
  start: seconds,
  riseTime: seconds,
  rigidity: z.number().min(1e6).max(1e12),
};

const common = { name: name.optional(), start: seconds.default(0).describe('When it starts, s.') };
const rupture = {
  riseTime: seconds.default(USUAL_FAULT.riseTime).describe('How long each part takes to slip, s.'),
  rigidity: faultValues.rigidity.default(USUAL_FAULT.rigidity).describe('The shear modulus of the rock, Pa.'),
  poisson: z.number().min(0).max(0.45).default(USUAL_FAULT.poisson).describe("Poisson's ratio of the rock."),
};

const fault = z
  .strictObject({
    kind: z.literal('fault').describe('One rectangle of rock that slips evenly.'),
    ...common,
    line: lineShape.optional().describe('Above the top edge. The fault dips to the right of it.'),
    at: point.optional().describe('In place of a line, with "strike" and "length".'),
    position: z.enum(POSITIONS).optional().describe('The point that "at" and "depth" name. Default: top-centre.'),
    strike: faultValues.strike.optional().describe("Degrees clockwise from the grid's north."),
    length: size.optional().describe('Along the strike, m.'),
    width: size.describe('Down the dip, m.'),
    depth: faultValues.depth.describe('Of the top edge, or of the "position", below the sea floor, m.'),
    dip: faultValues.dip.describe('Degrees below the horizontal.'),
    rake: faultValues.rake.default(USUAL_FAULT.rake).describe('Degrees: 90 thrust, -90 normal, 0 left-lateral.'),
    slip: z.number().positive().max(200).describe('How far the two sides move past each other, m.'),
    ruptureSpeed: z.number().min(1).max(1e5).optional().describe('Along the strike, m/s. Default: all slips at once.'),
    ...rupture,
    model: z.enum(['okada', 'elastic']).default('okada').describe('"elastic" adds the seismic waves, in plane strain.'),
    density: z.number().min(1000).max(6000).default(USUAL_FAULT.density).describe('For the elastic model, kg/m³.'),
  })
  .superRefine((given, context) => {
    const refuse = (path: string[], message: string): void => context.addIssue({ code: 'custom', path, message });
    if (!isOneOf(given.line, given.at))
      return refuse([], 'needs either a "line" or a point in "at". Give exactly one.');
    for (const key of ['strike', 'length', 'position'] as const) {
      if (given.line && given[key] !== undefined)
        refuse([key], 'applies only to "at": the line settles it. Remove it.');
      if (given.at && given[key] === undefined && key !== 'position') refuse([key], 'is missing. "at" needs it.');
    }
  });

const subfaults = z.strictObject({
  kind: z.literal('subfaults').describe('A rupture of many rectangles, from a table.'),
  ...common,
  file: filePath.describe('A table with a row for each subfault, as CSV or xlsx.'),
  position: z.enum(POSITIONS).optional().describe('The point of a subfault that its place and depth name. Needed.'),
  lengthUnit: z.enum(['km', 'm']).optional().describe('Of depth, length and width, where the headings give none.'),
  slipUnit: z.enum(['m', 'cm']).optional().describe('Of the slip, where the heading gives none.'),
  north: z.enum(['true', 'grid']).optional().describe('For the strikes. Default: true with longitudes, else grid.'),
  decimalMark: seriesAnswers.shape.decimalMark,
  sheet: seriesAnswers.shape.sheet,
  ...rupture,
});

const dtopo = z.strictObject({
  kind: z.literal('dtopo').describe('The motion of the ground itself, from a file.'),
  name: name.optional(),
  start: z.number().min(-1e9).max(1e9).default(0).describe("Added to the file's times, s."),
  file: filePath.describe("GeoClaw's dtopo type 1, 2 or 3."),
  coordinates: z
    .enum(['degrees', 'project'])
    .optional()
    .describe("What the file's x and y are. Default: degrees, where they can be."),
});

const slide = z
  .strictObject({
    kind: z.literal('slide').describe('A mound that travels along a path.'),
    ...common,
    line: lineShape.describe('The path of its middle, from where it lies to where it comes to rest.'),
    volume: z.number().positive().max(1e14).describe('Of the mound, m³.'),
    length: size.describe('Along the path, m.'),
    width: size.describe('Across the path, m.'),
    speed: z.number().min(1e-3).max(200).optional().describe('The greatest, halfway along, m/s.'),
    travel: table(pair(seconds, z.number().nonnegative(), '[seconds, metres]'), 'times')
      .optional()
      .describe('In place of "speed": [seconds from the start, metres along the path] pairs.'),
  })
  .refine(
    ({ speed, travel }) => isOneOf(speed, travel),
    'needs either a "speed" or a "travel" table. Give exactly one.',
  );

const motion = z.discriminatedUnion(
  'kind',
  [fault, subfaults, dtopo, slide],
  'must be "fault" or "subfaults" or "dtopo" or "slide".',
);

export type Motion = z.output<typeof motion>;
export type MotionOf<Kind extends Motion['kind']> = Extract<Motion, { kind: Kind }>;

export const groundKeys = {
  motions: z
    .array(motion)
    .max(MOST_MOTIONS)
    .superRefine(refuseRepeatedNames)
    .optional()
    .describe('Earthquakes and landslides that move the ground under the water. They add up.'),
};
