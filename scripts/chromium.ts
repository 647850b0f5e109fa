import { type Browser, chromium } from 'playwright-core';
import { obtainChromium } from './find-chromium.ts';

export const SOFTWARE_GRAPHICS = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--enable-unsafe-webgpu'];

/** A headless Chromium with WebGL 2 and WebGPU in software. */
export function launchChromium(): Promise<Browser> {
  const { executable, env } = obtainChromium();
  return chromium.launch({
    executablePath: executable,
    env: { ...process.env, ...env },
    args: [...SOFTWARE_GRAPHICS, '--font-render-hinting=none'],
  });
}
