import * as z from 'zod';
import type { Sensitivity } from '../adjoint.ts';
import { document, path } from './parts.ts';

export const ADJOINT_REQUESTS = {
  /** Ranks the document's sources for its target. */
  'adjoint.rank': z.strictObject({ path, document }),
};

export interface AdjointResponses {
  /** With the files that `freshet adjoint` writes, by name. */
  'adjoint.rank': Sensitivity & { files: Record<string, Uint8Array> };
}
