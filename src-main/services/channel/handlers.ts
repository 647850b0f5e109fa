import { writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Request } from '../../../src-common/api/messages.ts';
import { outflowCsv } from '../../../src-common/channel/tables.ts';
import { validateReach } from '../../../src-common/channel/validate-reach.ts';
import { ProblemList } from '../../../src-common/input-error.ts';
import { parseReach } from '../../channel/parse-reach.ts';
import { tablesOf } from '../../channel/reach-files.ts';
import { resolveInput } from '../../project/load-project.ts';
import type { Context, HandlersOf } from '../context.ts';
import { latestOnly } from './latest-only.ts';
import type { ReachOrder } from './tasks.ts';

/** Earlier runs may have read the files that are there, so none is replaced. */
async function writeNewFile(folder: string, text: string): Promise<string> {
  for (let copy = 1; ; copy++) {
    const name = `channel-outflow${copy > 1 ? `-${copy}` : ''}.csv`;
    try {
      await writeFile(join(folder, name), text, { flag: 'wx' });
      return name;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
}

export function channelHandlers({ access, threads, home }: Context): HandlersOf<'channel'> {
  async function checked({ reach: written, project }: Request<'channel.solve'>): Promise<ReachOrder> {
    const reach = validateReach(written);
    const path = project ? await access.project(project.path) : join(home, 'reach');
    const problems = new ProblemList();
    for (const { field, file } of tablesOf(reach)) {
      await problems.attempt(field, () => access.readable(resolveInput({ path }, file)));
    }
    if (!problems.isEmpty()) throw problems.toError();
    const isCut = 'bed' in reach && typeof reach.bed === 'object' && 'line' in reach.bed;
    return { reach, path, document: isCut && project ? (await access.edited(project)).document : undefined };
  }
  const solve = latestOnly(() => threads.channel.interrupt());
  const converge = latestOnly(() => threads.convergence.interrupt());

  return {
    'channel.presets': async () => (await import('../../channel/preset-setup.ts')).listPresets(),
    'channel.parse': async ({ name, text }) => validateReach(parseReach(text, name), name),
    'channel.solve': (request) => solve(async () => threads.channel.run('solveReach', await checked(request))),
    'channel.converge': (request) =>
      converge(async () => threads.convergence.run('convergeReach', await checked(request))),
    'channel.saveOutflow': async ({ path, hydrograph }) =>
      writeNewFile(await access.inside(dirname(await access.project(path))), outflowCsv(hydrograph)),
  };
}
