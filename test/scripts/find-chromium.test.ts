import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { installedChromium, obtainChromium } from '../../scripts/find-chromium.ts';
import { hasProgram } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch-folder.ts';

function systemWith(...files) {
  const root = scratchFolder();
  for (const file of files) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), '');
  }
  return { root, env: { PATH: join(root, 'bin') } };
}
const DEBIAN = ['bin/chromium', 'lib/chromium/chromium', 'lib/chromium/vk_swiftshader_icd.json'];

it("takes Debian's program and not its wrapper, and passes over a browser without SwiftShader", () => {
  const { root, env } = systemWith(...DEBIAN);
  expect(installedChromium(env, 'linux')).toBe(join(root, 'lib/chromium/chromium'));
  expect(installedChromium(systemWith('bin/chromium').env, 'linux')).toBeUndefined();
});

it('prefers FRESHET_CHROMIUM, and says when that is wrong', () => {
  const { root, env } = systemWith(...DEBIAN, 'mine');
  expect(obtainChromium({ ...env, FRESHET_CHROMIUM: join(root, 'mine') })).toEqual({ executable: join(root, 'mine') });
  expect(() => obtainChromium({ ...env, FRESHET_CHROMIUM: join(root, 'none') })).toThrow(/none, which does not exist/);
});

it('skips the tests of a missing program with a message, but not in CI', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => {
    warn.mockRestore();
    vi.unstubAllEnvs();
  });
  const ask = () => hasProgram(join(scratchFolder(), 'reader'), '--version', 'its tests');
  vi.stubEnv('CI', '');
  expect(ask()).toBe(false);
  expect(warn).toHaveBeenCalledWith(expect.stringMatching(/^Skipping its tests.*reader is not installed/));
  vi.stubEnv('CI', 'true');
  expect(ask).toThrow(/CI must not skip its tests/);
});
