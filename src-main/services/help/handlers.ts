import { readFile } from 'node:fs/promises';
import type { Licence } from '../../../src-common/api/help-messages.ts';
import { diagnose } from '../../doctor/diagnose.ts';
import { examineGpu } from '../../doctor/examine-gpu.ts';
import { packagePath } from '../../files/package-path.ts';
import { withForkedGpu } from '../../gpu/fork-gpu.ts';
import { Verdicts } from '../../gpu/verdicts.ts';
import { nodePlatform } from '../../solver/node-platform.ts';
import type { Context, HandlersOf } from '../context.ts';

export function helpHandlers({ home }: Context, withGpu = withForkedGpu): HandlersOf<'help'> {
  return {
    'help.diagnostics': async ({ forgetGpu }) => {
      if (forgetGpu) await new Verdicts().forget();
      const platform = nodePlatform();
      return diagnose(platform, home, { gpu: await examineGpu(withGpu, platform) });
    },
    'help.licences': async () => JSON.parse(await readFile(packagePath('dist', 'licences.json'), 'utf8')) as Licence[],
  };
}
