import type { Diagnostics } from '../../src-common/diagnostics.ts';
import { messageOf } from '../../src-common/message-of.ts';
import { freshetHome } from '../files/freshet-home.ts';
import { floodFault, solverOn } from '../gpu/check-gpu.ts';
import { withForkedGpu } from '../gpu/fork-gpu.ts';
import { nodePlatform } from '../solver/node-platform.ts';
import { diagnose } from './diagnose.ts';
import { examineGpu, type Examination } from './examine-gpu.ts';

/** With the back ends tried, which keeps the thread busy for some seconds. */
export async function fullDiagnostics(examination: Examination, platform = nodePlatform()): Promise<Diagnostics> {
  const fault = await floodFault(solverOn(platform, 'cpu'), platform, false).catch(messageOf);
  const gpu = await examineGpu(withForkedGpu, platform, examination);
  return diagnose(platform, freshetHome(), { cpuCheck: { fault }, gpu });
}
