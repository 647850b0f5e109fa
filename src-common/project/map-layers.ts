import * as z from 'zod';
import { fieldName, isOneOf, sourceKeys } from './shapes.ts';
import { filePath, name } from './values.ts';

export const overlay = z.strictObject({
  name: name.optional(),
  ...sourceKeys,
  color: z
    .string()
    .regex(/^#[0-9a-fA-F]{6}$/, 'must be a colour such as "#d9480f".')
    .optional()
    .describe('A colour such as "#d9480f".'),
  labelField: fieldName.optional().describe('The field that labels each feature.'),
});

/** A password before the host, or a parameter named like a secret whose value is not the mark `{token}`. */
const SECRET = /^\w+:\/\/[^/]*@|[?&][\w-]*(token|key|secret|signature|password)=(?!\{token\}(&|$))/i;

const tileUrl = z
  .string()
  .regex(
    /^https?:\/\/(?=.*\{z\})(?=.*\{x\})(?=.*\{y\})\S+$/,
    'must be an address with {z}, {x} and {y}, such as "https://tiles.example.org/{z}/{x}/{y}.png".',
  )
  .refine((url) => !SECRET.test(url), 'holds a token, which would be shared with the project. Write {token} for it.');

export const baseMap = z
  .strictObject({
    name: name.optional(),
    file: filePath.optional().describe('MBTiles, PMTiles or a georeferenced image.'),
    url: tileUrl.optional().describe("Online tiles. {token} stands for the user's own, which is never kept here."),
    attribution: z.string().optional().describe("The credit that is shown on the map. Default: the file's."),
    opacity: z.number().min(0).max(1).optional().describe('From clear, at 0, to solid.'),
  })
  .refine(({ file, url }) => isOneOf(file, url), 'needs either a "file" or a "url". Give exactly one.');
