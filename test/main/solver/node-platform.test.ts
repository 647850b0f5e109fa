import { expect, it } from 'vitest';
import { nodePlatform } from '../../../src-main/solver/node-platform.ts';

it('finds the built kernels', async () => {
  const platform = nodePlatform();
  expect(WebAssembly.validate(await platform.loadWasm())).toBe(true);
  expect(await platform.loadWgsl()).toContain('fn ');
});

it('finds a GPU adapter, so that no test of the gpu back end goes without one', async () => {
  const gpu = await nodePlatform().findGpu();
  expect(await gpu?.requestAdapter()).toBeTruthy();
});
