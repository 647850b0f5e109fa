import { InputError, type Problem } from '../../src-common/input-error.ts';
import { messageOf } from '../../src-common/message-of.ts';

export const problemsOf = (error: unknown): Problem[] =>
  error instanceof InputError ? [...error.problems] : [{ field: '', message: messageOf(error) }];
