/** An estimate of a GPU's speed from counts alone: the memory's roof (Williams, Waterman and Patterson, 2009), and delays. */
import type { DeviceWork } from './count-gpu-work.ts';

/** Typical of their kind, and not measured. Bandwidths are in bytes a second. */
export const TYPICAL_GPUS = [
  { name: 'integrated', bandwidth: 50e9 },
  { name: 'mid-range', bandwidth: 300e9 },
] as const;
export const ASSUMED = {
  /** Of the peak bandwidth. */
  sustained: 0.7,
  dispatchSeconds: 10e-6,
  waitSeconds: 1e-3,
  /** That a level advances in each step. */
  cells: 1e6,
};

export interface Estimate {
  gpu: string;
  gigabytesPerSecond: number;
  estimatedMillionCellStepsPerSecond: number;
}

/** Arithmetic is taken to hide behind the traffic, so these are ceilings. Without `work`, the delays are left out. */
export function roofline(bytesPerCellStep: number, work?: DeviceWork): Estimate[] {
  const { sustained, dispatchSeconds, waitSeconds, cells } = ASSUMED;
  const delay = work ? work.dispatchesPerLevelStep * dispatchSeconds + work.waitsPerLevelStep * waitSeconds : 0;
  return TYPICAL_GPUS.map(({ name, bandwidth }) => ({
    gpu: name,
    gigabytesPerSecond: bandwidth / 1e9,
    estimatedMillionCellStepsPerSecond: cells / ((cells * bytesPerCellStep) / (sustained * bandwidth) + delay) / 1e6,
  }));
}
