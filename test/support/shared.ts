import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, it } from 'vitest';

const SHARED = fileURLToPath(new URL('../../../shared', import.meta.url));

/** A path in the folder of other people's data, which lies beside the repository: `sharedPath('cases/malpasset')`. */
export function sharedPath(...parts: string[]) {
  return join(SHARED, ...parts);
}

/** Whether the data is there. In CI it must be. */
export function hasShared(...parts: string[]) {
  const present = existsSync(sharedPath(...parts));
  if (!present && process.env.CI)
    throw new Error(`${sharedPath(...parts)} is missing, and CI must not skip its tests.`);
  return present;
}

/** A suite that needs `../shared/<needs>`. Without it, the suite is skipped with a message. */
export function describeShared(name: string, needs: string, suite: () => void) {
  describe(name, () => {
    if (hasShared(needs)) return suite();
    console.warn(`Skipping "${name}": ${sharedPath(needs)} is missing.`);
    it.skip(`needs ../shared/${needs}`);
  });
}
