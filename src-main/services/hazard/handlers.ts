import type { Context, HandlersOf } from '../context.ts';

export function hazardHandlers(_context: Context): HandlersOf<'hazard'> {
  return {};
}
