import type { GpuVerdict } from '../../src-common/gpu.ts';
import type { Model } from '../../src-common/model.ts';
import type { Outcome } from '../../src-common/results.ts';
import type { Platform } from '../../src-solver/platform.ts';
import { simulate } from '../../src-solver/simulate.ts';
import { accuracyCase, raceCase } from './check-cases.ts';
import { answerOf, disagreement, faultOf, type Solver } from './compare-answers.ts';
import type { RemoteGpu } from './remote-gpu.ts';

export interface CheckLimits {
  /** The seconds of silence that count as a hang. Compiling the shader is the longest that is due. */
  patience: number;
  /** How long each back end is timed for. */
  raceSeconds: number;
  raceCells?: number;
}

const LIMITS: CheckLimits = { patience: 120, raceSeconds: 1 };

/** Whose fault an error is. Any other says nothing about the GPU, and is not remembered. */
class GpuFailure extends Error {}

/** Cell-steps a second, with the host's work between batches. The median passes over warming up and other programs. */
async function race(model: Model, solver: Solver, seconds: number): Promise<{ rate: number; outcome: Outcome }> {
  const signal = { aborted: false };
  const marks: { at: number; cellSteps: number }[] = [];
  const outcome = await solver(model, {
    signal,
    onProgress: ({ cellSteps }) => {
      marks.push({ at: performance.now() / 1000, cellSteps });
      // The first is from before any step, and the second from the batch that warms up.
      signal.aborted = marks.length > 2 && marks.at(-1)!.at - marks[1].at >= seconds;
    },
  });
  const rates = marks
    .slice(2)
    .map(({ at, cellSteps }, index) => (cellSteps - marks[index + 1].cellSteps) / (at - marks[index + 1].at))
    .sort((one, other) => one - other);
  return { rate: rates[rates.length >> 1] ?? 0, outcome };
}

const millions = (rate: number): string => String(Number((rate / 1e6).toPrecision(3)));

export const solverOn =
  (platform: Platform, backend: 'cpu' | 'reference'): Solver =>
  (model, hooks) =>
    simulate(model, { ...hooks, platform, backend });

/** What is wrong with a back end's answer to the test flood, if anything. */
export async function floodFault(solver: Solver, platform: Platform, extras: boolean): Promise<string | undefined> {
  const flood = accuracyCase(extras);
  const answer = await answerOf(flood, solver);
  if (typeof answer === 'string') return answer;
  const reference = await answerOf(flood, solverOn(platform, 'reference'));
  if (typeof reference === 'string') throw new Error(`The reference failed the test flood. ${reference}`);
  return disagreement(answer, reference);
}

async function judge(
  onGpu: Solver,
  platform: Platform,
  extras: boolean,
  limits: CheckLimits,
): Promise<Omit<GpuVerdict, 'checkedAt'>> {
  const wrong = (fault: string): Omit<GpuVerdict, 'checkedAt'> => ({
    finding: 'wrong',
    reason: `It gave a wrong answer to a test flood. ${fault}`,
  });
  const difference = await floodFault(onGpu, platform, extras);
  if (difference) return wrong(difference);

  const lake = raceCase(extras, limits.raceCells);
  const gpu = await race(lake, onGpu, limits.raceSeconds);
  // Threads that get in each other's way may show only when the GPU is full.
  const fault = faultOf(gpu.outcome);
  if (fault) return wrong(fault);
  const cpu = await race(lake, solverOn(platform, 'cpu'), limits.raceSeconds);
  const rates = `${millions(gpu.rate)} million cell-steps a second against ${millions(cpu.rate)}`;
  return gpu.rate > cpu.rate
    ? { finding: 'good', reason: `It agreed with the reference, and was faster than the CPU: ${rates}.` }
    : { finding: 'slower', reason: `It agreed with the reference, but was slower than the CPU: ${rates}.` };
}

/** Solves a flood on the GPU and on `reference`, and then races the GPU against `cpu` on all cores. */
export async function checkGpu(
  gpu: Pick<RemoteGpu, 'simulate'>,
  platform: Platform,
  extras: boolean,
  limits = LIMITS,
): Promise<GpuVerdict> {
  // A limit that was meant for the user's model must not change the mesh of these.
  const roomy = { ...platform, memoryLimit: Math.max(platform.memoryLimit, 5e8) };
  const onGpu: Solver = (model, hooks) =>
    gpu.simulate(model, { ...hooks, platform: roomy }, limits.patience).catch((error: Error) => {
      throw new GpuFailure(error.message);
    });
  const checkedAt = new Date().toISOString();
  try {
    return { ...(await judge(onGpu, roomy, extras, limits)), checkedAt };
  } catch (error) {
    if (!(error instanceof GpuFailure)) throw error;
    return { finding: 'failed', reason: `It could not finish a test flood. ${error.message}`, checkedAt };
  }
}
