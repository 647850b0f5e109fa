import * as z from 'zod';
import type { Reach, ReachFile } from '../channel/reach.ts';
import type { ChannelStudy, Convergence, PresetView } from '../channel/study.ts';
import { LARGEST, table } from '../project/values.ts';
import { document, path } from './parts.ts';

const question = z.strictObject({
  /** It need not be valid: the reply then has `problems`, by field. */
  reach: z.custom<ReachFile>((value) => typeof value === 'object' && value !== null),
  /** The open project. A line is cut from its terrain, and relative files start from its folder. */
  project: z.strictObject({ path, document }).optional(),
});

export const CHANNEL_REQUESTS = {
  'channel.presets': z.strictObject({}),
  /** Checks the text of a reach file. `name` is only for the errors. */
  'channel.parse': z.strictObject({ name: path, text: z.string().max(2e7) }),
  'channel.solve': question,
  'channel.converge': question,
  /** Writes `[seconds, m³/s]` points to a new CSV file beside the project at `path`. */
  'channel.saveOutflow': z.strictObject({
    path,
    hydrograph: table(z.tuple([z.number(), z.number().nonnegative().max(LARGEST.discharge)]), 'times'),
  }),
};

/** The answer to a request that a later one of its kind has overtaken. */
export interface Stale {
  stale: true;
}

export interface ChannelResponses {
  'channel.presets': PresetView[];
  'channel.parse': Reach;
  'channel.solve': ChannelStudy | Stale;
  'channel.converge': Convergence | Stale;
  /** The file as the project should name it, in an inflow's `discharge`. */
  'channel.saveOutflow': string;
}
