import * as z from 'zod';
import { DEBRIS_FACTORS, DEFAULT_HAZARD } from '../structures.ts';
import { fieldName, sourceKeys } from './shapes.ts';
import { filePath } from './values.ts';

export const hazard = z.strictObject({
  arrivalRise: z.number().positive().max(100).default(DEFAULT_HAZARD.arrivalRise).describe('m.'),
  debris: z.enum(DEBRIS_FACTORS).default(DEFAULT_HAZARD.debris).describe("FD2320's debris factor."),
});

const named = z.strictObject({ ...sourceKeys, nameField: fieldName.optional() });

export const exposure = z.strictObject({
  buildings: named.optional(),
  population: z.strictObject({ file: filePath.describe('A raster of people in each cell.') }).optional(),
  roads: named.optional(),
  facilities: named.optional().describe('Schools, hospitals and the like, to mark on the map sheets.'),
});
