export interface Adapter {
  name: string;
  /** All that is known of the driver, so that this changes when the driver does. */
  driver: string;
  isSoftware: boolean;
}

export const FINDINGS = ['good', 'wrong', 'failed', 'slower'] as const;

/** What the check of one adapter, driver and shader found. Only a `good` one is used by `auto`. */
export interface GpuVerdict {
  finding: (typeof FINDINGS)[number];
  /** In sentences, with the figures. */
  reason: string;
  checkedAt: string;
}
