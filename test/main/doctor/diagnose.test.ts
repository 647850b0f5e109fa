import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { factsInText, factsOf } from '../../../src-common/diagnostics.ts';
import { anonymous, diagnose } from '../../../src-main/doctor/diagnose.ts';
import { examineGpu } from '../../../src-main/doctor/examine-gpu.ts';
import { fullDiagnostics } from '../../../src-main/doctor/full-diagnostics.ts';
import { RemoteGpu } from '../../../src-main/gpu/remote-gpu.ts';
import { nodePlatform } from '../../../src-main/solver/node-platform.ts';
import { CARD, scriptedPort } from '../../support/pretend-gpu.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

const platform = nodePlatform();
const saying = (said) => (task) => task(new RemoteGpu(scriptedPort(said)));
afterEach(() => vi.unstubAllEnvs());

it("leaves out the user's name, on any system", () => {
  expect(anonymous({ a: ['c:\\users\\Zoë (B)\\Freshet', 7] }, 'C:\\Users\\Zoë (B)')).toEqual({ a: ['~\\Freshet', 7] });
  expect(anonymous('/home/ann/x, /home/anna and /home/ann', '/home/ann')).toBe('~/x, /home/anna and ~');
  expect(anonymous('/opt/freshet', '/')).toBe('/opt/freshet');
});

it('names variables without their values, and leaves nothing behind', async () => {
  const folder = scratchFolder();
  vi.stubEnv('FRESHET_DEBUG', 'pk.secret');
  vi.stubEnv('MAPBOX_TOKEN', 'pk.secret');
  const found = await diagnose(platform, join(folder, 'not', 'yet'), { gpu: {} });
  expect(found).toMatchObject({ auto: 'cpu', home: { isWritable: true } });
  expect(found.variables).toContain('FRESHET_DEBUG');
  expect(JSON.stringify(found)).not.toMatch(/secret|MAPBOX/);
  expect(readdirSync(folder)).toEqual([]);
});

it('says that its folder cannot be written', async () => {
  const file = join(scratchFolder(), 'file');
  writeFileSync(file, '');
  expect(factsInText(factsOf(await diagnose(platform, join(file, 'home'), { gpu: {} })))).toMatch(/not writable/);
});

it('reports kernels that are missing, rather than failing', async () => {
  const broken = { ...platform, loadWasm: () => Promise.reject(new Error('There is no kernels.wasm.')) };
  const text = factsInText(factsOf(await fullDiagnostics({}, broken)));
  expect(text).toMatch(/kernels missing[^]*CPU check +Failed. There is no kernels.wasm/);
});

it('checks new hardware only if asked, and then both shaders', async () => {
  vi.stubEnv('FRESHET_HOME', scratchFolder());
  const card = saying([{ kind: 'adapter', adapter: CARD }]);
  const auto = async (check) =>
    (await diagnose(platform, scratchFolder(), { gpu: await examineGpu(card, platform, { check }) })).auto;
  expect([await auto(), await auto('new'), await auto()]).toEqual(['undecided', 'cpu', 'cpu']);
  expect(await examineGpu(card, platform)).toMatchObject({
    plain: { finding: 'failed' },
    extras: { finding: 'failed' },
  });
});

it('reports a driver that crashes when it is asked for its name', async () => {
  expect(await examineGpu(saying([]), platform)).toEqual({ problem: expect.stringContaining('stopped unexpectedly') });
});
