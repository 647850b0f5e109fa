import { build } from 'esbuild';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { startServer } from '../../src-main/server/server.ts';
import { channel, gridText, isOver, openStudy } from '../main/services/support.ts';
import { openPage } from '../support/browser.ts';

/** Forwards a port to the server's, as ssh does, and can be cut. */
async function tunnelTo(url) {
  const address = new URL(url);
  const [port, sockets] = [Number(address.port), new Set()];
  let isCut = false;
  const tunnel = createServer((near) => {
    if (isCut) return near.destroy();
    const far = connect(port, '127.0.0.1');
    for (const socket of [near, far]) sockets.add(socket.on('error', () => {}));
    near.pipe(far).pipe(near);
  });
  await once(tunnel.listen(0, '127.0.0.1'), 'listening');
  const setCut = (cut) => {
    isCut = cut;
    if (cut) for (const socket of sockets) socket.destroy();
  };
  onTestFinished(() => (setCut(true), void tunnel.close()));
  address.port = tunnel.address().port;
  return { url: address.href, setCut };
}

it('uploads, asks, downloads, and catches up after a lost connection', async () => {
  const { services, root, ask, until, path, document: project } = await openStudy();
  const contents = `import { browserHost } from './src-renderer/host/browser-host.ts';
    Object.assign(window, { host: browserHost(), heard: [] });
    host.listen((event) => heard.push(event));`;
  await build({ stdin: { contents, resolveDir: '.' }, bundle: true, outfile: join(root, 'main.js') });
  writeFileSync(join(root, 'index.html'), '<link rel="icon" href="data:,"><script src="main.js"></script>');
  const server = await startServer(services, 0, root);
  onTestFinished(() => server.close());
  const { url, setCut } = await tunnelTo(server.url);
  const { page, errors, close } = await openPage(url);
  onTestFinished(close);

  const heights = await page.evaluate(
    async (text) => {
      const files = await host.takeFiles([new File([text], 'é & ?.asc')]);
      const { path, document } = (await host.send('project.fromTerrain', { files })).value;
      const { key } = (await host.send('terrain.describe', { path, document })).value;
      return [
        document.name,
        ...(
          await host.send('terrain.sample', {
            key,
            points: [
              [5, 5],
              [5, 95],
            ],
          })
        ).value,
      ];
    },
    gridText(40, 20, 10, channel),
  );
  expect(heights).toEqual(['é & _', 30, 10]);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.evaluate(() => host.saveFile('a.csv', Uint8Array.of(65, 66))),
  ]);
  expect([download.suggestedFilename(), readFileSync(await download.path(), 'utf8'), errors]).toEqual([
    'a.csv',
    'AB',
    [],
  ]);

  const heard = () => page.evaluate(() => window.heard.map(({ lost, run }) => lost ?? run.status));
  setCut(true);
  await expect.poll(heard, { timeout: 60_000 }).toEqual([true]);
  expect((await page.evaluate(() => host.send('app.welcome', {}))).error).toMatch(/not answering/);
  await ask('run.start', { path, document: project });
  await until(isOver);
  setCut(false);
  await expect.poll(heard, { timeout: 60_000 }).toEqual([true, false, 'finished']);
});
