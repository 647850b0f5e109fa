import { softwareGpuEnvironment } from '../../scripts/software-gpu.ts';

/** Test processes, and the commands that they start, inherit this environment. */
export function setup() {
  Object.assign(process.env, softwareGpuEnvironment());
}
