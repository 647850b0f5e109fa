import type { Request } from '../../src-common/api/messages.ts';
import type { SeriesQuestion, SeriesReading } from '../../src-common/project/series-answers.ts';
import { InputError } from '../../src-common/input-error.ts';
import { UNITS } from '../../src-common/units.ts';
import { resolveInput } from '../project/load-project.ts';
import type { Context, HandlersOf } from './context.ts';

/** Series and vector layers, read for the window. */
export function fileHandlers({ access, threads }: Context): HandlersOf<'series' | 'vector'> {
  const fileOf = async (project: string, file: string): Promise<string> =>
    access.readable(resolveInput({ path: await access.project(project) }, file));

  async function examine({
    source,
    quantity,
    units = 'si',
    answers,
  }: Request<'series.examine'>): Promise<SeriesReading | { question: SeriesQuestion }> {
    const isLength = quantity === 'level' || quantity === 'depth' || quantity === 'position';
    const { size } = UNITS[isLength ? 'length' : quantity][units];
    const checked = 'text' in source ? source : { path: await fileOf(source.project, source.file) };
    return threads.model.run('examineSeries', checked, { ...answers, quantity, unstatedUnit: size });
  }

  return {
    'series.examine': examine,
    'series.read': async (request) => {
      const reading = await examine(request);
      if ('question' in reading) throw new InputError(reading.question.text);
      return reading.points;
    },
    'vector.read': async ({ path: wanted, document: { terrain, crs }, file, layer }) => {
      const { path, document } = await access.edited({ path: wanted, document: { terrain, crs } });
      return threads.model.run('viewVector', path, document, await fileOf(path, file), layer);
    },
  };
}
