import { InputError, type Problem } from '../../src-common/input-error.ts';

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const problemsOf = (error: unknown): Problem[] =>
  error instanceof InputError ? [...error.problems] : [{ field: '', message: messageOf(error) }];
