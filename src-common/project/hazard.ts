import * as z from 'zod';
import { USUAL_ARRIVAL_BANDS } from '../consequences.ts';
import { DEBRIS_FACTORS, DEFAULT_HAZARD } from '../structures.ts';
import { fieldName, sourceKeys } from './shapes.ts';
import { filePath } from './values.ts';

const arrivalBands = z
  .array(z.number().positive().max(1e9))
  .min(1)
  .max(6)
  .refine((times) => times.every((time, index) => time > (times[index - 1] ?? 0)), 'must rise from first to last.');

export const hazard = z.strictObject({
  arrivalRise: z
    .number()
    .positive()
    .max(100)
    .default(DEFAULT_HAZARD.arrivalRise)
    .describe('The rise of the water that counts as arrival, m.'),
  debris: z.enum(DEBRIS_FACTORS).default(DEFAULT_HAZARD.debris).describe("FD2320's debris factor."),
  arrivalBands: arrivalBands
    .optional()
    .describe(`Where the bands of arrival end, s from the breach. Default: ${USUAL_ARRIVAL_BANDS.join(', ')}.`),
});

const named = z.strictObject({
  ...sourceKeys,
  nameField: fieldName.optional().describe('The field that names each feature. Default: one called name.'),
});

export const exposure = z.strictObject({
  buildings: named.optional().describe('Buildings, as footprints or points.'),
  population: z
    .strictObject({ file: filePath.describe('A raster of people in each cell.') })
    .optional()
    .describe('Where people live.'),
  roads: named.optional().describe('Roads, as lines. Those of one name are one road.'),
  facilities: named.optional().describe('Schools, hospitals and the like, to mark on the map sheets.'),
});
