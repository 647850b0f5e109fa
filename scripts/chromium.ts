import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { type Browser, chromium, type LaunchOptions } from 'playwright-core';
import { archivePath, extractArchive, hasBundledChromium, unpackOnce } from './unpack-once.ts';

export const SOFTWARE_GRAPHICS = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--enable-unsafe-webgpu'];

/** With its own NSS, expat, SwiftShader and fonts, so that it needs only the C library of a fresh machine. */
function unpackBrowser(folder: string): void {
  writeFileSync(join(folder, 'chromium'), brotliDecompressSync(readFileSync(archivePath('chromium.br'))), {
    mode: 0o755,
  });
  for (const name of ['al2023', 'swiftshader', 'fonts']) extractArchive(`${name}.tar.br`, folder);
  // Its fontconfig knows no relative paths, but does know the XDG folders.
  const fonts = '<dir prefix="xdg">fonts</dir><cachedir prefix="xdg">font-cache</cachedir>';
  writeFileSync(join(folder, 'fonts.conf'), `<fontconfig>${fonts}</fontconfig>`);
}

function whichBrowser(): LaunchOptions {
  if (process.env.FRESHET_CHROMIUM) return { executablePath: process.env.FRESHET_CHROMIUM };
  if (!hasBundledChromium) return { channel: 'chrome' };
  const folder = unpackOnce('browser', unpackBrowser);
  return {
    executablePath: join(folder, 'chromium'),
    env: {
      ...process.env,
      LD_LIBRARY_PATH: join(folder, 'lib'),
      FONTCONFIG_PATH: folder,
      XDG_DATA_HOME: folder,
      XDG_CACHE_HOME: folder,
    },
  };
}

/**
 * A headless Chromium with WebGL 2 and WebGPU in software: the one that FRESHET_CHROMIUM names, else the one from npm
 * on x64 Linux, else the installed Chrome. The package's own flags are not used, as they turn web security off.
 */
export function launchChromium(): Promise<Browser> {
  return chromium.launch({ ...whichBrowser(), args: [...SOFTWARE_GRAPHICS, '--font-render-hinting=none'] });
}
