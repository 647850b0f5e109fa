import type { Adapter, GpuVerdict } from '../../src-common/gpu.ts';
import type { GpuQuestion, Platform } from '../../src-solver/platform.ts';
import { freshetHome } from '../files/freshet-home.ts';
import type { RemoteGpu } from './remote-gpu.ts';
import { subjectOf, Verdicts } from './verdicts.ts';

const CHECK_AGAIN = 'To check it again, use "freshet doctor --check-gpu", or Help > Diagnostics in the app.';

/** Checks the adapter, and keeps the verdict. */
export async function freshVerdict(
  gpu: RemoteGpu,
  adapter: Adapter,
  platform: Platform,
  { extras, onNote }: GpuQuestion,
): Promise<GpuVerdict> {
  onNote?.(`Checking the GPU (${adapter.name})${extras ? ' with the extras' : ''}. This is done once for each driver.`);
  const { checkGpu } = await import('./check-gpu.ts');
  const verdict = await checkGpu(gpu, platform, extras);
  if (!(await new Verdicts().write(await subjectOf(adapter, platform, extras), verdict)))
    onNote?.(`The verdict on the GPU could not be kept in ${freshetHome()}, so it will be checked again next time.`);
  return verdict;
}

/** Whether `auto` may take this GPU. It is false without hardware, and throws the reason if that is not to be used. */
export async function trustGpu(gpu: RemoteGpu, platform: Platform, question: GpuQuestion): Promise<boolean> {
  const adapter = await gpu.adapter();
  if (!adapter || adapter.isSoftware) return false;
  const { finding, reason } =
    (await new Verdicts().read(await subjectOf(adapter, platform, question.extras))) ??
    (await freshVerdict(gpu, adapter, platform, question));
  if (finding === 'good') return true;
  throw new Error(`Freshet has checked this GPU (${adapter.name}). ${reason} ${CHECK_AGAIN}`);
}
