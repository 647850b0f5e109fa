import { expect } from 'vitest';
import { SOLVERS, TREATMENTS } from '../../../src-common/channel/scheme.ts';
import { PRESETS } from '../../../src-main/channel/presets/index.ts';
import { runPreset } from '../../../src-main/channel/presets/run-preset.ts';
import { slow } from './support.ts';

slow('of the presets’ own schemes, only those stop that are known to fail', () => {
  const stopped = PRESETS.flatMap((preset) =>
    preset.schemes
      .filter((choice) => runPreset(preset, choice).failure)
      .map(({ solver, treatment }) => `${preset.name}: ${treatment ?? solver}`),
  );
  expect(stopped).toEqual([
    'strong-expansion: roe',
    'ridge-transcritical: quasi-steady',
    'rotating-transcritical: buttner-jump',
  ]);
});

/** Advection that is not conservative has no account. */
const CONSERVING = PRESETS.filter(({ name }) => name !== 'variable-speed');

slow.each(CONSERVING)('$name closes its account under every scheme that does not say why it stopped', (preset) => {
  for (const solver of preset.problem.law === 'shallow-water' ? SOLVERS : ['freshet']) {
    for (const treatment of TREATMENTS) {
      const { failure, account } = runPreset(
        preset,
        { solver, treatment },
        { cells: 16, times: [preset.problem.times[0] / 4] },
      );
      const { initial, inflow, rain, final } = account;
      if (failure) expect(failure).toMatch(/^[A-Z].+\. [A-Z].+\.$/);
      else
        expect(Math.abs(initial + inflow + rain - final), `${solver}, ${treatment}`).toBeLessThan(
          1e-10 * (1 + Math.abs(final)),
        );
    }
  }
});
