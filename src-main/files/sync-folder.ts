import { open } from 'node:fs/promises';

/** Makes the names in a folder survive a loss of power. Windows and some network disks cannot, and need not. */
export async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder).catch(() => undefined);
  await handle?.sync().catch(() => {});
  await handle?.close();
}
