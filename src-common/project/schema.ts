import * as z from 'zod';
import { Format } from '../format.ts';
import { DEFAULT_EDDY_VISCOSITY, DEFAULT_NUMERICS, LIMITERS, UPDATES } from '../model.ts';
import { adjointKeys } from './adjoint.ts';
import { dam } from './dams.ts';
import { dispersionKeys } from './dispersion.ts';
import { discharge, edges } from './edges.ts';
import { edit } from './edits.ts';
import { ensemble } from './ensemble.ts';
import { groundKeys } from './ground.ts';
import { exposure, hazard } from './hazard.ts';
import { baseMap, overlay } from './map-layers.ts';
import { refinementKeys, refuseMissingLevels, region } from './refinement.ts';
import { report } from './report.ts';
import { scenario } from './scenarios.ts';
import { isOneOf, lineShape, namedPointsShape, pointShape, polygonShape } from './shapes.ts';
import { sphereKeys } from './sphere.ts';
import { flowLine, structure } from './structures.ts';
import { losses, roughness } from './surface.ts';
import { concentration, tracer } from './tracer.ts';
import { filePath, height, LARGEST, name, pair, polygon, refuseRepeatedNames, series } from './values.ts';
import { walls } from './walls.ts';
import { rotation, solitaryWave } from './waves.ts';

/** A change that an older file would not pass needs a migration here, and a sample in `test/formats`. */
export const PROJECT_FORMAT = new Format();
export const FORMAT = PROJECT_FORMAT.version;

export const VERTICAL_UNITS = ['m', 'ft', 'us-ft'] as const;
export type VerticalUnit = (typeof VERTICAL_UNITS)[number];

const MOST_FRAMES = 100_000;
export const MOST_GAUGE_ROWS = 20_000_000;
/** Dams, structures and flow lines together. */
const MOST_STRUCTURES = 200;

const positive = z.number().positive();
const notNegative = z.number().nonnegative();
const speed = z.number().min(-1000).max(1000);

const terrain = z.strictObject({
  file: filePath.describe('A grid of heights, such as a GeoTIFF; absolute, or relative to the project file.'),
  verticalUnit: z.enum(VERTICAL_UNITS).optional().describe("The unit of the heights. Default: the file's, else m."),
});

const grid = z.strictObject({
  cellSize: positive.optional().describe("The finest cell, m. Default: the first terrain's."),
  ...sphereKeys,
  ...refinementKeys,
});

const water = z.strictObject({
  level: height.describe('The water surface, m.'),
  polygon: polygon.optional().describe('Cells whose centre is inside get the water. Default: everywhere.'),
  velocity: pair(speed, speed, '[east, north] in m/s')
    .optional()
    .describe('Of the water at the start: [east, north], m/s.'),
  solitaryWave: solitaryWave.optional(),
  concentration,
});

/** An inflow or an outflow. */
const flow = z
  .strictObject({
    name: name.optional(),
    polygon: polygonShape.optional().describe('Its cells share the water equally.'),
    line: lineShape.optional().describe('A cross-section; its lowest cells get the water.'),
    at: pointShape.optional().describe('A point, or the middle of a circle.'),
    radius: positive.max(1e5).optional().describe('Of the circle round "at", m.'),
    discharge: discharge.describe('The flow over all its cells together, m³/s.'),
  })
  .refine(
    ({ polygon, line, at }) => isOneOf(polygon, line, at),
    'needs either a "polygon" or a "line", or a point in "at". Give exactly one.',
  )
  .refine(({ radius, at }) => radius === undefined || at, { path: ['radius'], error: 'applies only to "at".' });

const inflow = flow.safeExtend({ concentration });

const observed = z.strictObject({
  measures: z.enum(['depth', 'level', 'speed']).describe('What the record is of.'),
  series: series(z.number()).describe('The measured values, m or m/s.'),
});

const gauge = z.strictObject({
  name,
  at: namedPointsShape.describe('Where it stands. A file gives one gauge for each of its points.'),
  observed: observed.optional().describe("A record to lay over the gauge's chart. It has no effect on a run."),
});

const output = z.strictObject({
  gaugeInterval: positive.optional().describe('Seconds between gauge rows. Default: a round 1/1000 of the duration.'),
  frameInterval: positive.optional().describe('Seconds between frames. Default: a round 1/100 of the duration.'),
  wetDepth: positive.default(DEFAULT_NUMERICS.wetDepth).describe('Deeper water counts as flooded in the maps, m.'),
});

const numerics = z.strictObject({
  limiter: z.enum(LIMITERS).default(DEFAULT_NUMERICS.limiter).describe('The limiter of the second-order corrections.'),
  update: z.enum(UPDATES).optional().describe('One direction after the other, or both at once. Default: split.'),
  courant: z
    .number()
    .min(0.01)
    .max(1)
    .default(DEFAULT_NUMERICS.courant)
    .describe('The share of a cell that the fastest wave may cross in a step.'),
  eddyViscosity: z
    .number()
    .min(0)
    .max(20)
    .optional()
    .describe(
      `Turbulent mixing, as a multiple of the friction velocity times the depth; 0 for none. Default: ${DEFAULT_EDDY_VISCOSITY}.`,
    ),
  gravity: positive.max(1000).default(DEFAULT_NUMERICS.gravity).describe('The acceleration of gravity, m/s².'),
});

export const projectSchema = z
  .strictObject({
    $schema: z.string().optional().describe('The path of project.schema.json, for completion in an editor.'),
    format: z.literal(FORMAT).describe('The version of this format.'),
    name: z.string().optional().describe("The study's name."),
    crs: z
      .string()
      .regex(/^(local|(EPSG|epsg):\d{4,6})$/, 'must be "local" or an EPSG code such as "EPSG:32611".')
      .optional()
      .describe(
        'The coordinate system: "local", a code such as "EPSG:32611", or "EPSG:4326" for the sphere. Default: the terrain\'s.',
      ),
    terrain: z
      .array(terrain, 'must be a list such as [{ "file": "dem.tif" }].')
      .min(1, 'is empty. Name a file: [{ "file": "dem.tif" }].')
      .describe('The files of the ground. Later entries lie on top.'),
    edits: z.array(edit).default([]).describe('Changes to the ground, in order. The files are never changed.'),
    outline: polygonShape.optional().describe('The edge of the model. All outside it is solid wall.'),
    walls: walls.optional(),
    grid: grid.prefault({}).describe('The cells, and how they are refined.'),
    regions: z
      .array(region)
      .superRefine(refuseRepeatedNames)
      .default([])
      .describe('Bounds on the level of refinement, in space and time.'),
    roughness: roughness.prefault({}).describe("Friction, as Manning's n."),
    losses: losses.optional().describe('Infiltration into the ground.'),
    water: z.array(water).default([]).describe('The water at t = 0. Later entries override.'),
    edges: edges.prefault({}).describe('What lies beyond each side of the grid.'),
    inflows: z
      .array(inflow)
      .superRefine(refuseRepeatedNames)
      .default([])
      .describe('Water that is added. Each has one of "polygon", "line" and "at".'),
    outflows: z
      .array(flow)
      .superRefine(refuseRepeatedNames)
      .default([])
      .describe('Water that is taken out, placed as an inflow is.'),
    rain: z
      .strictObject({ intensity: series(notNegative.max(LARGEST.rain)).describe('The rate of rain, mm/h.') })
      .optional()
      .describe('Rain on every cell that is not solid.'),
    rotation: rotation
      .optional()
      .describe('The Coriolis force: the same everywhere, or on the sphere "earth", that of each latitude.'),
    tracer: tracer.optional(),
    ...groundKeys,
    ...dispersionKeys,
    ...adjointKeys,
    dams: z
      .array(dam)
      .superRefine(refuseRepeatedNames)
      .default([])
      .describe('Dams, with their reservoirs, spillways and breaches.'),
    structures: z
      .array(structure)
      .superRefine(refuseRepeatedNames)
      .default([])
      .describe('Weirs, thin levees, bridges and culverts.'),
    flowLines: z
      .array(flowLine)
      .superRefine(refuseRepeatedNames)
      .default([])
      .describe('Lines across which the discharge is recorded.'),
    gauges: z
      .array(gauge)
      .superRefine(refuseRepeatedNames)
      .default([])
      .describe('Points at which the water is recorded.'),
    duration: positive.max(1e9).describe('The time to simulate, s.'),
    output: output.prefault({}).describe('How often results are written, and what counts as flooded.'),
    numerics: numerics.prefault({}).describe('Settings of the numerical scheme.'),
    hazard: hazard.prefault({}).describe('What counts as arrival, and how hazard is rated.'),
    exposure: exposure.optional().describe('What is at risk. It has no effect on the water.'),
    scenarios: z
      .array(scenario)
      .superRefine(refuseRepeatedNames)
      .default([])
      .describe('Named variants of the project.'),
    ensemble: ensemble.optional().describe('What varies in "freshet ensemble". It has no effect on a run.'),
    report: report.optional().describe('The title page and the layout of the report.'),
    overlays: z.array(overlay).default([]).describe('Drawn over the map. They have no effect on a run.'),
    baseMaps: z.array(baseMap).default([]).describe('Drawn under the flood. They have no effect on a run.'),
  })
  .superRefine(({ duration, output, gauges, dams, structures, flowLines }, context) => {
    const limit = (key: 'gaugeInterval' | 'frameInterval', each: number, most: number, things: string): void => {
      const interval = output[key];
      if (interval === undefined || !(interval > 0) || (each * duration) / interval <= most) return;
      const least = Number(((1.05 * each * duration) / most).toPrecision(2));
      const message = `would give more than ${most.toLocaleString('en')} ${things}. Use ${least} s or more.`;
      context.addIssue({ code: 'custom', path: ['output', key], message });
    };
    limit('frameInterval', 1, MOST_FRAMES, 'frames');
    limit('gaugeInterval', Math.max(1, gauges.length), MOST_GAUGE_ROWS, 'gauge rows');
    const lists = Object.entries({ dams, structures, flowLines });
    const count = dams.length + structures.length + flowLines.length;
    if (count > MOST_STRUCTURES) {
      const [longest] = lists.reduce((best, list) => (list[1].length > best[1].length ? list : best));
      const message = `makes ${count} dams, structures and flow lines, and the limit is ${MOST_STRUCTURES}. Keep those that matter.`;
      context.addIssue({ code: 'custom', path: [longest], message });
    } else if (count > Math.max(1, gauges.length)) {
      limit('gaugeInterval', count, MOST_GAUGE_ROWS, 'rows for dams, structures and flow lines');
    }
  })
  .superRefine(refuseMissingLevels)
  .meta({ title: 'Freshet project' });

/** A valid project, with the defaults that do not depend on its files filled in. */
export type Project = z.output<typeof projectSchema>;
/** A project as it is written. */
export type ProjectFile = z.input<typeof projectSchema>;

export function projectJsonSchema(): object {
  return z.toJSONSchema(projectSchema, { io: 'input' });
}
