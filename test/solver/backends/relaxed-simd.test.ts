import { readFile } from 'node:fs/promises';
import { expect, it } from 'vitest';
import { packagePath } from '../../../src-main/files/package-path.ts';
import { radialModel } from '../../../src-main/verify/cases/radial.ts';
import { refined } from '../../../src-main/verify/refined-model.ts';
import { solve } from '../../../src-main/verify/solve.ts';
import { platform } from '../../validation/support.ts';

it('the kernels give the same bits with relaxed SIMD and without', async ({ skip }) => {
  const plain = new Uint8Array(await readFile(packagePath('dist', 'kernels.wasm')));
  skip(Buffer.from(await platform.loadWasm()).equals(plain), 'this runtime has no relaxed SIMD');
  const model = refined(radialModel(96), { levels: 2 });
  model.initial.depth = model.initial.depth.map((depth) => Math.max(depth - 2, 0));
  const answer = async (loadWasm) => {
    const { depth, velocityX, outcome } = await solve(model, {
      platform: { ...platform, loadWasm },
      backend: 'cpu',
      threads: 1,
    });
    return { depth, velocityX, maps: outcome.maps };
  };
  expect(await answer(platform.loadWasm)).toEqual(await answer(async () => plain));
});
