import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { COMMANDS } from '../../../src-common/api/messages.ts';
import { MANUAL_FILE } from '../../../src-common/manual.ts';
import { answerAppRequest } from '../../../src-main/electron/app-files.ts';
import { describeDrivers } from '../../../src-main/electron/gpu/drivers.ts';
import { menuTemplate } from '../../../src-main/electron/menu.ts';
import { GPU_URL, isFromWindow, isLocalRequest, WINDOW_URL } from '../../../src-main/electron/origins.ts';
import { projectArgument } from '../../../src-main/electron/project-argument.ts';
import { taskbarProgress } from '../../../src-main/electron/taskbar.ts';
import { windowTitle } from '../../../src-main/electron/wording.ts';

describe.each(['linux', 'win32', 'darwin'])('the menus on %s', (platform) => {
  const flatten = (items) => items.flatMap((item) => [item, ...flatten(item.submenu ?? [])]);
  function menus(state) {
    const done = [];
    const actions = { command: (command) => done.push(command), open: (path) => done.push(path) };
    return { done, items: flatten(menuTemplate({ platform, hasProject: true, recent: [], ...state }, actions)) };
  }

  it('send every command, and give no key two meanings', () => {
    const { items, done } = menus();
    items.forEach((item) => item.click?.());
    expect(done.toSorted()).toEqual(COMMANDS.toSorted());
    const keys = items.flatMap(({ accelerator }) => accelerator ?? []);
    expect(new Set(keys).size).toBe(keys.length);
  });

  it('offer nothing that needs a project while there is none', () => {
    const offered = menus({ hasProject: false }).items.filter(({ id, enabled }) => id && enabled !== false);
    expect(offered.map(({ id }) => id).sort()).toEqual(
      [
        'about',
        'manual',
        'firstStudy',
        'troubleshooting',
        'diagnostics',
        'new',
        'open',
        'openPack',
        'example',
        'undo',
        'redo',
        'channelLab',
        'shortcuts',
      ].sort(),
    );
  });

  it('open a recent project, whose name stays text', () => {
    const { items, done } = menus({ recent: [{ name: 'Tyne & Wear', path: '/t.freshet' }] });
    items.find(({ label }) => label === 'Tyne && Wear (/t.freshet)').click();
    expect(done).toEqual(['/t.freshet']);
  });
});

it('shows the slowest live run in the task bar', () => {
  const bar = (...runs) => taskbarProgress(runs.map(([status, time]) => ({ status, time, duration: 200 })));
  expect(bar(['finished', 200], ['failed', 3], ['cancelled', 9])).toEqual({ fraction: -1, mode: 'none' });
  expect(bar(['starting', 0]).mode).toBe('indeterminate');
  expect(bar(['cancelled', 2], ['running', 150], ['paused', 50])).toEqual({ fraction: 0.25, mode: 'normal' });
  expect(bar(['paused', 100])).toEqual({ fraction: 0.5, mode: 'paused' });
});

it('titles the window with the project, and marks unsaved edits', () => {
  expect(windowTitle({ unsaved: false })).toBe('Freshet');
  expect(windowTitle({ project: '/a/weir.freshet', unsaved: false })).toBe('weir – Freshet');
  expect(windowTitle({ project: '/a/weir.freshet', name: 'Mill', unsaved: true })).toBe('• Mill – Freshet');
});

it('finds the project on a command line', () => {
  const folder = resolve('my studies');
  const path = resolve(folder, 'Río.FRESHET');
  expect(projectArgument(['electron', '.', 'Río.FRESHET', '--log-file=a.freshet'], folder)).toBe(path);
  expect(projectArgument(['freshet', pathToFileURL(path).href], '/')).toBe(path);
  for (const url of ['smb://office/dam.freshet', 'file:///a%2Fb.freshet'])
    expect(projectArgument(['freshet', url], folder)).toBe(url);
  expect(projectArgument(['freshet', '--no-sandbox'], folder)).toBeUndefined();
});

it('names the drivers alike whichever card is active, and nothing if Chromium does not say', () => {
  const cards = [
    { vendorId: 0x8086, deviceId: 0x46a6, active: true },
    { vendorId: 0x10de, deviceId: 0x25a0, driverVendor: 'NVIDIA', driverVersion: '31.0.15' },
  ];
  for (const gpuDevice of [cards, cards.toReversed()])
    expect(describeDrivers({ gpuDevice })).toBe('10de:25a0 NVIDIA 31.0.15, 8086:46a6');
  expect(describeDrivers(undefined)).toBe('');
});

it('hears only the top frame of the window, while it shows the app', () => {
  const [top, elsewhere] = [{ url: WINDOW_URL }, { url: GPU_URL }];
  expect(isFromWindow(top, top)).toBe(true);
  expect(isFromWindow({ url: WINDOW_URL }, top)).toBe(false);
  expect(isFromWindow(null, top)).toBe(false);
  expect(isFromWindow(elsewhere, elsewhere)).toBe(false);
});

it('lets no request leave the app', () => {
  const inside = [WINDOW_URL, 'blob:freshet://app/1', 'data:image/png,'];
  const outside = ['https://tiles.invalid/freshet://', 'ws://tiles.invalid', 'file:///notes.txt'];
  expect([...inside, ...outside].filter(isLocalRequest)).toEqual(inside);
});

describe('the custom protocol', () => {
  it.each([WINDOW_URL, GPU_URL])('gives %s under a policy without eval or inline scripts', async (url) => {
    const { status, headers } = await answerAppRequest(url);
    expect([status, headers.get('content-type')]).toEqual([200, expect.stringContaining('text/html')]);
    const policy = headers.get('content-security-policy');
    expect(policy).toContain("default-src 'none'");
    expect(/script-src[^;]*/.exec(policy)[0]).not.toMatch(/'unsafe-(eval|inline)'/);
  });

  it('gives the manual', async () => {
    expect((await answerAppRequest(new URL(MANUAL_FILE, WINDOW_URL).href)).status).toBe(200);
  });

  it.each([
    'app/../cli.js',
    'app/..%2Fcli.js',
    'app/..%5Ccli.js',
    'app/%',
    'app/chunks',
    'electron/main.js',
    'constructor/main.js',
  ])('gives nothing for %s', async (path) => expect((await answerAppRequest(`freshet://${path}`)).status).toBe(404));
});
