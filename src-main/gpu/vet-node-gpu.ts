import type { GpuQuestion, Platform } from '../../src-solver/platform.ts';
import { withForkedGpu } from './fork-gpu.ts';
import { trustGpu } from './trust-gpu.ts';

/** For each shader. An ensemble asks for every member, and its verdict may be one that could not be written. */
const answers = new Map<boolean, Promise<boolean>>();

/** `Platform.vetGpu` for Node. The driver is loaded in this process only once it has passed. */
export function vetNodeGpu(platform: Platform, question: GpuQuestion): Promise<boolean> {
  const answer = answers.get(question.extras) ?? withForkedGpu((gpu) => trustGpu(gpu, platform, question));
  answers.set(question.extras, answer);
  return answer;
}
