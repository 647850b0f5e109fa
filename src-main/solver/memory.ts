import { totalmem } from 'node:os';

/** The machine's memory, or its container's. */
export function machineMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

export function formatBytes(bytes: number): string {
  const [size, unit] = bytes < 1e9 ? [1e6, 'MB'] : [1e9, 'GB'];
  return `${Number((bytes / size).toPrecision(3)).toLocaleString('en')} ${unit}`;
}
