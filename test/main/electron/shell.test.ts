import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { createServices } from '../../../src-main/services/services.ts';
import { startShell } from '../../support/desktop.ts';

const WAIT = { timeout: 60_000 };

/** As the window leaves things after an edit. */
async function withUnsavedEdit() {
  const app = await startShell();
  const { shell, path, document } = app;
  await shell.open(path);
  await shell.askServices('app.welcome', {});
  await shell.askServices('project.open', { path });
  await shell.askServices('project.keepDraft', { path, document: { ...document, duration: 99 } });
  await shell.askDesktop({ kind: 'setStatus', status: { project: path, name: 'Basin', unsaved: true } });
  return app;
}

async function draftAfterRestart({ home, path }) {
  const services = await createServices({ home, initialProject: path });
  onTestFinished(() => services.close());
  return (await services.handle('project.open', { path })).value.recovered;
}

describe('a project from outside the window', () => {
  it('waits for the welcome of a page that is loading, and is an event after that', async () => {
    const { shell, desktop, path } = await startShell();
    await shell.open(path);
    expect(desktop.tell).not.toHaveBeenCalled();
    expect((await shell.askServices('app.welcome', {})).value.initialProject).toBe(path);
    await shell.open(path);
    expect(desktop.tell).toHaveBeenCalledExactlyOnceWith({ kind: 'open', path });
  });

  it('goes into the menu of recent projects', async () => {
    const { desktop, path } = await withUnsavedEdit();
    expect(desktop.showRecent).toHaveBeenLastCalledWith([{ path, name: 'Basin' }]);
  });
});

describe('dialogs', () => {
  it('are what lets the window reach a project', async () => {
    const { shell, desktop, path } = await startShell();
    desktop.chooseToOpen.mockResolvedValueOnce([]).mockResolvedValueOnce([path]);
    expect(await shell.askDesktop({ kind: 'chooseProject' })).toEqual({ value: undefined });
    expect(await shell.askServices('project.open', { path })).toHaveProperty('error');
    expect(await shell.askDesktop({ kind: 'chooseProject' })).toEqual({ value: path });
    expect((await shell.askServices('project.open', { path })).value.document.name).toBe('Basin');
  });

  it('let a dropped terrain be read, and explain a drop that is no file', async () => {
    const { shell, folder } = await startShell();
    const { value: files } = await shell.askDesktop({ kind: 'takeFiles', paths: [join(folder, 'ground.asc')] });
    expect((await shell.askServices('project.fromTerrain', { files })).value.document.terrain).toHaveLength(1);
    expect((await shell.askDesktop({ kind: 'takeFiles', paths: [''] })).error).toContain('not a file on this computer');
  });

  it('add a missing ending, and then ask before replacing a file', async () => {
    const { shell, desktop, press, folder } = await startShell();
    const target = join(folder, 'gauges.csv');
    writeFileSync(target, 'old');
    desktop.chooseToSave.mockResolvedValue(join(folder, 'gauges'));
    for (const [button, content] of [
      ['Cancel', 'old'],
      ['Replace', 'new'],
    ]) {
      press(button);
      await shell.askDesktop({ kind: 'saveFile', name: '../depth.csv', bytes: new TextEncoder().encode('new') });
      expect(readFileSync(target, 'utf8')).toBe(content);
    }
    expect(desktop.chooseToSave.mock.lastCall[0].defaultPath).toBe('depth.csv');
  });

  it.each([
    null,
    { kind: 'quit' },
    { kind: 'saveFile', name: 'a', bytes: 'text' },
    { kind: 'chooseProject', path: '/' },
  ])('do not open for the malformed request %j', async (request) => {
    const { shell } = await startShell();
    expect(await shell.askDesktop(request)).toEqual({ error: 'The window sent a malformed message.' });
  });
});

describe('closing', () => {
  it('asks nothing when nothing would be lost', async () => {
    const { shell, desktop } = await startShell();
    expect(await shell.close()).toBe(true);
    expect(desktop.ask).not.toHaveBeenCalled();
  });

  it('can be cancelled, and drops the draft only when told not to save', async () => {
    const app = await withUnsavedEdit();
    app.press('Cancel');
    expect(await app.shell.close()).toBe(false);
    expect(app.desktop.destroy).not.toHaveBeenCalled();
    expect((await draftAfterRestart(app)).duration).toBe(99);
    app.press('Don’t save');
    expect(await app.shell.close()).toBe(true);
    expect(await draftAfterRestart(app)).toBeUndefined();
  });

  it('leaves the window open when the save fails', async () => {
    const { shell, desktop, press } = await withUnsavedEdit();
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    onTestFinished(() => vi.useRealTimers());
    press('Save');
    const closed = shell.close();
    await vi.advanceTimersByTimeAsync(60_000);
    expect(desktop.tell).toHaveBeenCalledWith({ kind: 'command', command: 'save' });
    expect(await closed).toBe(false);
    expect(desktop.destroy).not.toHaveBeenCalled();
  });

  it('asks about a live ensemble, and stops it', async () => {
    const ensemble = { roughness: { factor: [0.5, 2] } };
    const { shell, services, press, path, document } = await startShell({ duration: 1e6, ensemble });
    await shell.open(path);
    await shell.askServices('ensemble.start', { path, document, members: 4, seed: 1 });
    press('Cancel');
    expect([await shell.close(), services.hasLiveEnsembles()]).toEqual([false, true]);
    press('Stop the ensemble and close');
    expect([await shell.close(), services.hasLiveEnsembles()]).toEqual([true, false]);
  });

  it('asks about a live run, and waits until it has saved what it has', async () => {
    const { shell, desktop, press, path, document } = await startShell({ duration: 1e7 });
    await shell.open(path);
    await shell.askServices('app.setPreferences', { backend: 'cpu' });
    const { value: run } = await shell.askServices('run.start', { path, document });
    await vi.waitFor(() => expect(desktop.showProgress.mock.lastCall[0].mode).toBe('normal'), WAIT);
    press('Stop the run and close');
    expect(await shell.close()).toBe(true);
    expect(JSON.parse(readFileSync(join(run.folder, 'summary.json'), 'utf8')).status).toBe('cancelled');
    expect(desktop.showProgress.mock.lastCall[0].mode).toBe('none');
  });
});

describe('after the window crashes', () => {
  it('the project is opened again, with its edits', async () => {
    const { shell, desktop, press, path } = await withUnsavedEdit();
    press('Reopen');
    expect(await shell.recover('oom')).toBe(true);
    expect(desktop.reload).toHaveBeenCalledOnce();
    expect((await shell.askServices('app.welcome', {})).value.initialProject).toBe(path);
    expect((await shell.askServices('project.open', { path })).value.recovered.duration).toBe(99);
  });

  it('closing keeps the edits for next time', async () => {
    const app = await withUnsavedEdit();
    app.press('Close Freshet');
    expect(await app.shell.recover('crashed')).toBe(false);
    expect((await draftAfterRestart(app)).duration).toBe(99);
  });
});
