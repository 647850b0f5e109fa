import { existsSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Chromium, downloadChromium, hasApt, unpackedChromium } from './debian-chromium.ts';
import { unpackOnce } from './unpack-once.ts';

const CACHE = fileURLToPath(new URL('../node_modules/.cache/chromium', import.meta.url));
/** From a folder on the PATH. The programs come before their wrappers, which add flags and extensions. */
const ON_LINUX = [
  '../lib/chromium/chromium',
  '../lib64/chromium-browser/chromium-browser',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
];
const CURE = 'Install Chromium or Chrome, or set FRESHET_CHROMIUM to its program.';

/** The description of SwiftShader, a Vulkan GPU in software, that comes with a browser. */
export function swiftShaderOf(executable: string): string | undefined {
  const path = join(dirname(realpathSync(executable)), 'vk_swiftshader_icd.json');
  return existsSync(path) ? path : undefined;
}

/** On Linux, only one with SwiftShader beside it counts, which leaves out snaps. */
export function installedChromium(env = process.env, platform = process.platform): string | undefined {
  if (platform === 'linux') {
    const folders = (env.PATH ?? '').split(delimiter).filter(Boolean);
    const paths = ON_LINUX.flatMap((name) => folders.map((folder) => join(folder, name)));
    return paths.find((path) => existsSync(path) && swiftShaderOf(path));
  }
  const paths =
    platform === 'darwin'
      ? ['Chromium', 'Google Chrome'].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`)
      : [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA].flatMap((folder) =>
          folder ? ['Chromium', 'Google/Chrome'].map((name) => join(folder, name, 'Application/chrome.exe')) : [],
        );
  return paths.find((path) => existsSync(path));
}

/** The browser that FRESHET_CHROMIUM names, else an installed one, else Debian's. Throws with the reason if there is none. */
export function obtainChromium(env = process.env): Chromium {
  const executable = env.FRESHET_CHROMIUM || installedChromium(env);
  if (executable && !existsSync(executable))
    throw new Error(`FRESHET_CHROMIUM names ${executable}, which does not exist.`);
  if (executable) return { executable };
  unpackOnce(CACHE, (folder) => {
    if (!hasApt()) throw new Error(`No browser was found. ${CURE}`);
    console.error("Downloading Debian's Chromium into node_modules/.cache. This is done once.");
    try {
      downloadChromium(folder);
    } catch (error) {
      const reason = (error as Error).message.trim().split('\n').at(-1);
      throw new Error(`No browser was found, and Debian's could not be had (${reason}). ${CURE}`, { cause: error });
    }
  });
  return unpackedChromium(CACHE);
}
