import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { decode, encode, ROUTES } from '../../../src-common/api/wire.ts';
import { startServer } from '../../../src-main/server/server.ts';
import { freshet, startFreshet } from '../../support/command-line.ts';
import { hasSignals } from '../../support/needs.ts';
import { clientOf } from '../../support/server-client.ts';
import { damBreak, isOver, openStudy } from '../services/support.ts';

async function serveStudy() {
  const study = await openStudy();
  const pages = join(study.root, 'pages');
  mkdirSync(pages);
  for (const file of [join(pages, 'index.html'), join(pages, 'main.js'), join(study.root, 'other.js')])
    writeFileSync(file, 'text');
  const server = await startServer(study.services, 0, pages);
  onTestFinished(() => server.close());
  return { ...study, ...clientOf(server.url) };
}

describe('the server', () => {
  it('refuses a missing or wrong token, a foreign origin and a foreign host', async () => {
    const { get, port } = await serveStudy();
    const body = encode({ name: 'app.welcome', request: {} });
    for (const [path, options] of [
      ['/'],
      ['/index.html'],
      [ROUTES.events],
      [ROUTES.message, { body }],
      [ROUTES.upload, { body }],
    ]) {
      for (const query of ['', '?token=', '?token=0123'])
        expect((await get(path, { ...options, query })).status).toBe(401);
      for (const headers of [
        { origin: 'https://other.example' },
        { origin: 'null' },
        { origin: `http://127.0.0.1:${Number(port) + 1}` },
        { host: `other.example:${port}` },
        { host: `localhost.other.example:${port}` },
      ]) {
        expect((await get(path, { ...options, headers })).status).toBe(403);
      }
    }
    expect((await get(ROUTES.message, { body, headers: { origin: `http://127.0.0.1:${port}` } })).status).toBe(200);
  });

  it('gives only its own pages, under a policy without eval or inline script', async () => {
    const { get, send, outside } = await serveStudy();
    const policy = (await get('/')).headers['content-security-policy'];
    expect(policy).toContain("default-src 'none'; script-src 'self' 'wasm-unsafe-eval';");
    expect((await get('/main.js', { query: '' })).status).toBe(200);
    for (const path of ['/../other.js', '/%2e%2e/other.js', '/..%2fother.js', '/..\\other.js'])
      expect((await get(path)).status).toBe(404);
    expect((await send('project.open', { path: join(outside, 'a.freshet') })).error).toMatch(/outside the folders/);
  });

  it('carries typed arrays, and outlives malformed and oversized requests', async () => {
    const { get, send, path, document } = await serveStudy();
    expect((await get(ROUTES.message, { body: Buffer.from([0xdd, 0xff]) })).status).toBe(400);
    expect((await get(ROUTES.message, { body: 'x', headers: { 'content-length': 1e9 } })).status).toBe(413);
    const { key } = (await send('terrain.describe', { path, document })).value;
    expect(
      await send('terrain.sample', {
        key,
        points: [
          [5, 5],
          [-5, 5],
        ],
      }),
    ).toEqual({ value: Float64Array.of(30, NaN) });
    const part = Float32Array.of(1, 2, 3).subarray(1);
    expect(decode(encode(part))).toEqual(Float32Array.of(2, 3));
  });

  it('keeps an upload beside the project, under a plain name, and replaces nothing', async () => {
    const { get, search, path, folder } = await serveStudy();
    const query = `${search}&${new URLSearchParams({ name: '../../q.csv', batch: '0123abcd', project: path })}`;
    const upload = async (body) => decode((await get(ROUTES.upload, { query, body })).body);
    const { value } = await upload('first');
    expect(value).toBe(join(folder, 'uploads', '0123abcd', '_._.._q.csv'));
    expect((await upload('second')).error).toMatch(/Rename one/);
    expect(readFileSync(value, 'utf8')).toBe('first');
  });

  it('tells a browser that reconnects how a run ended meanwhile', async () => {
    const { open, ask, until, path, document } = await serveStudy();
    await ask('run.cancel', { folder: (await ask('run.start', { path, document })).folder });
    const ended = await until(isOver);
    let text = '';
    for await (const chunk of await open(ROUTES.events, { headers: { 'last-event-id': '0' } }))
      if ((text += chunk).includes('retry')) break;
    expect(text.match(/(?<=^data: ).*/gm).map((data) => JSON.parse(data))).toEqual([
      { kind: 'run', project: path, run: ended },
    ]);
  });
});

describe('freshet serve', () => {
  it.runIf(hasSignals).for(['SIGTERM', 'SIGKILL'])(
    'leaves no solver at work after %s, and the run keeps its maps',
    async (signal) => {
      const { path, home, document } = await openStudy({ ...damBreak(), duration: 1e7, output: {} });
      const { child, ended } = startFreshet(['serve', path, '--port', '0', '--no-open'], {
        env: { ...process.env, FRESHET_HOME: home },
      });
      onTestFinished(() => void child.kill());
      const url = await new Promise((resolve) => child.stdout.once('data', resolve));
      expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[0-9a-f]{48}\n$/);
      const { send } = clientOf(url.trim());
      expect((await send('app.welcome', {})).value.initialProject).toBe(path);
      const { folder } = (await send('run.start', { path, document })).value;
      await vi.waitUntil(async () => (await send('run.list', { path })).value[0].time > 0, {
        timeout: 120_000,
        interval: 200,
      });
      child.kill(signal);
      // The solver shares the standard error, so this waits for both processes.
      expect((await ended).status).toBe(signal === 'SIGTERM' ? 0 : null);
      expect(JSON.parse(readFileSync(join(folder, 'summary.json'), 'utf8'))).toMatchObject({
        status: 'cancelled',
        flood: { maxDepth: expect.any(Number) },
      });
    },
  );

  it('refuses a missing project and a port in use as bad usage', async () => {
    const { port, folder } = await serveStudy();
    const serve = (...words) =>
      freshet(['serve', '--no-open', ...words], { env: { ...process.env, FRESHET_HOME: folder } });
    expect(await serve(join(folder, 'gone.freshet'))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/no such file/),
    });
    expect(await serve('--port', port)).toMatchObject({ status: 2, stderr: expect.stringMatching(/is in use/) });
  });
});
