import { mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { createServices } from '../../../src-main/services/services.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

/** An ESRI ASCII grid of `height` at the centres of its cells. */
export function gridText(columns, rows, cellSize, height, [west, south] = [0, 0]) {
  const lines = Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => {
      const value = height(west + (column + 0.5) * cellSize, south + (rows - row - 0.5) * cellSize);
      return Number.isNaN(value) ? -9999 : value;
    }).join(' '),
  );
  const header = `ncols ${columns}\nnrows ${rows}\nxllcorner ${west}\nyllcorner ${south}\ncellsize ${cellSize}`;
  return `${header}\nNODATA_value -9999\n${lines.join('\n')}\n`;
}

/** 400 by 200 m: a flat floor at 10 m from y = 50 to 130, between banks at 30 m. */
export const channel = (_, y) => (y > 50 && y < 130 ? 10 : 30);

/** 100 × 80 × 5 m of water behind a dam across the channel. */
export const damBreak = () => ({
  format: 1,
  terrain: [{ file: 'ground.asc' }],
  dams: [
    {
      line: [
        [100, 20],
        [100, 160],
      ],
      crest: 20,
      reservoir: { at: [50, 100], level: 15 },
      breach: 'instant',
    },
  ],
  gauges: [
    { name: '=A, "one"', at: [55, 105] },
    { name: 'Below', at: [255, 105] },
  ],
  duration: 20,
  output: { frameInterval: 5, gaugeInterval: 10 },
});

/** Services with one opened folder, `study`, which holds a project. `study-secrets` beside it is not opened. */
export async function openStudy(document = damBreak(), options = {}) {
  const root = realpathSync(scratchFolder());
  const [home, folder, outside] = ['home', 'study', 'study-secrets'].map((name) => join(root, name));
  for (const each of [folder, outside]) mkdirSync(each);
  const path = join(folder, 'valley.freshet');
  writeFileSync(join(folder, 'ground.asc'), gridText(40, 20, 10, channel));
  writeFileSync(path, JSON.stringify(document));
  const start = async (more = {}) => {
    const services = await createServices({ home, initialProject: path, ...options, ...more });
    onTestFinished(() => services.close());
    const ask = async (name, request = {}) => {
      const reply = await services.handle(name, request);
      if ('error' in reply) throw new Error(reply.error);
      return reply.value;
    };
    /** The next news of a run that passes the test. */
    const until = (test) =>
      new Promise((resolve) => {
        const stop = services.listen(({ run }) => test(run) && (stop(), resolve(run)));
      });
    return { services, ask, until };
  };
  return { root, home, folder, outside, path, document, start, ...(await start()) };
}

export const isOver = ({ status }) => ['finished', 'cancelled', 'failed'].includes(status);
