import type { Context, HandlersOf } from '../context.ts';

export function reportHandlers(_context: Context): HandlersOf<'report'> {
  return {};
}
