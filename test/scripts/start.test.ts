import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { ROOT } from '../../scripts/bundle.ts';
import { obtainElectron } from '../../scripts/electron-binary.ts';
import { scratchFolder } from '../support/scratch-folder.ts';

/** Every test names a mirror of its own, so that none asks the network. */
async function silentMirror() {
  const server = createServer(() => {}).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}/`;
}

it('gives up on a download site that never answers', async () => {
  const env = { ELECTRON_OVERRIDE_DIST_PATH: scratchFolder(), ELECTRON_MIRROR: await silentMirror() };
  await expect(obtainElectron(env, { answerMs: 50, downloadMs: 50 })).rejects.toThrow('cannot be reached');
});

describe.runIf(process.platform === 'linux')('npm start', () => {
  /** Runs it until it ends or serves, with a shell script in Electron's place. */
  async function start(folder, script, DISPLAY = ':0') {
    writeFileSync(join(folder, 'electron'), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    const env = {
      DISPLAY,
      FRESHET_HOME: join(folder, 'home'),
      ELECTRON_OVERRIDE_DIST_PATH: folder,
      ELECTRON_MIRROR: await silentMirror(),
    };
    const args = ['--import', 'tsx', 'scripts/start.ts', '--no-open', '--port', '0'];
    const child = spawn(process.execPath, args, { cwd: ROOT, env });
    onTestFinished(() => void child.kill());
    const output = { stdout: '', stderr: '' };
    child.stderr.on('data', (text) => (output.stderr += text));
    child.stdout.on('data', (text) => (output.stdout += text).includes('http://') && child.kill());
    await once(child, 'close');
    return output;
  }

  it('opens the example in Electron, and serves it, edits kept, when Electron fails', async () => {
    const folder = scratchFolder();
    const first = await start(folder, 'printf "%s\\n" "$@"');
    const [app, project] = first.stdout.split('\n');
    expect([app, first.stderr]).toEqual([ROOT, '']);
    const edited = JSON.stringify({ ...JSON.parse(readFileSync(project, 'utf8')), name: 'Mine' });
    writeFileSync(project, edited);

    const second = await start(folder, 'exit 127');
    expect(second.stderr).toContain('Electron cannot be used: it failed to start');
    expect(second.stdout).toMatch(/http:\/\/127\.0\.0\.1:\d+/);
    expect(readFileSync(project, 'utf8')).toBe(edited);
  });
});
