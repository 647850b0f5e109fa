import { OFFLINE, type OnlineTiles } from '../../../src-common/api/base-maps.ts';
import { resolveInput } from '../../project/load-project.ts';
import type { Context, HandlersOf } from '../context.ts';

export function baseMapHandlers({ access, state, threads }: Context): HandlersOf<'baseMap'> {
  const online = async (): Promise<OnlineTiles> => (await state.preferences()).onlineTiles ?? OFFLINE;
  return {
    'baseMap.open': async ({ path: wanted, document: { terrain, crs }, source }) => {
      const { path, document } = await access.edited({ path: wanted, document: { terrain, crs } });
      const checked = 'file' in source ? { file: await access.readable(resolveInput({ path }, source.file)) } : source;
      return threads.baseMaps.run('viewBaseMap', path, document, checked, await online());
    },
    'baseMap.plan': async ({ key, square }) => ({
      plan: await threads.baseMaps.run('baseMapPlan', key, square, await online()),
    }),
    'baseMap.tile': async ({ key, ...place }) => ({
      tile: await threads.baseMaps.run('baseMapTile', key, place, await online()),
    }),
  };
}
