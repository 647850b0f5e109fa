// Parts of requests that several groups of messages share.
import * as z from 'zod';
import type { ProjectFile } from '../project/schema.ts';

export const path = z.string().min(1).max(4096);
/** A project being edited need not be valid: `project.check` says what is wrong with it. */
export const document = z.custom<ProjectFile>(
  (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
);
