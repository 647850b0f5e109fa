import type { Context, HandlersOf } from '../context.ts';

export function adjointHandlers({ access, threads }: Context): HandlersOf<'adjoint'> {
  return {
    'adjoint.rank': async (request) => {
      const { path, document } = await access.edited(request);
      return threads.exports.run('rankForWindow', path, document);
    },
  };
}
