import * as z from 'zod';
import { LAND_COVERS } from './land-cover.ts';
import { fromField, numberOrField, polygonShape } from './shapes.ts';
import { filePath, LARGEST, name } from './values.ts';

export const manning = z
  .number()
  .nonnegative()
  .max(10, "is too large for Manning's n, which is usually 0.01 to 0.2. For a Strickler value K, give 1/K.");

const classKeys = {
  table: z.enum(LAND_COVERS).optional().describe("A built-in table of Manning's n for each class."),
  classes: z
    .record(z.string(), manning)
    .optional()
    .describe('Manning\'s n by class, added to the table or replacing its values: { "42": 0.12 }.'),
};

const landCover = z
  .strictObject({ file: filePath.describe('A raster of classes.'), ...classKeys })
  .refine(({ table, classes }) => table ?? classes, `needs a "table" (${LAND_COVERS.join(', ')}) or "classes".`);

const roughnessZone = z.strictObject({
  name: name.optional(),
  polygon: polygonShape.describe('The zone: the cells whose centre is inside.'),
  manning: z
    .union([manning, fromField.extend(classKeys)], 'must be a number or { "field": … }.')
    .describe(`Manning's n. With "table" or "classes", the field holds a class of land cover.`),
});

export const roughness = z.strictObject({
  manning: manning.default(0.035).describe("Manning's n wherever nothing else gives one, s/m^(1/3)."),
  landCover: landCover.optional().describe('Manning\'s n by class of land cover. It needs "table" or "classes".'),
  raster: z
    .strictObject({ file: filePath.describe('A raster in any coordinate system.') })
    .optional()
    .describe("A raster of Manning's n. It lies on the land cover."),
  zones: z
    .array(roughnessZone)
    .optional()
    .describe('Polygons with their own n. They lie on the rasters, later ones on top.'),
});

export const initialLoss = z.number().nonnegative().max(1e4);
export const continuingLoss = z.number().nonnegative().max(LARGEST.rain);

const lossZone = z
  .strictObject({
    name: name.optional(),
    polygon: polygonShape.describe('The zone: the cells whose centre is inside.'),
    initialMm: numberOrField(initialLoss)
      .optional()
      .describe('The depth that soaks in at once, mm. Default: that under the zone.'),
    continuingMmPerHour: numberOrField(continuingLoss)
      .optional()
      .describe('The rate from then on, mm/h. Default: that under the zone.'),
  })
  .refine(
    ({ initialMm, continuingMmPerHour }) => (initialMm ?? continuingMmPerHour) !== undefined,
    'needs "initialMm", "continuingMmPerHour" or both.',
  );

export const losses = z.strictObject({
  initialMm: initialLoss.default(0).describe('The depth that soaks in at once, mm.'),
  continuingMmPerHour: continuingLoss.default(0).describe('The rate from then on, mm/h.'),
  zones: z.array(lossZone).optional().describe('Polygons with their own losses. Later ones lie on top.'),
});
