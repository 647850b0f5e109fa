import type { TracerAccount } from './tracer.ts';

/** What a run says of its tracer. All but the name come when it ends. */
export interface TracerFigures {
  name: string;
  mass?: TracerAccount;
  /** Tracer made (positive) or lost, as a fraction of all that took part. */
  massError?: number;
  /** kg/m³. */
  maxConcentration?: number;
}

export function massError({ initial, added, removed, decayed, final }: TracerAccount): number {
  const total = initial + added;
  return total > 0 ? (final + removed + decayed - total) / total : 0;
}
