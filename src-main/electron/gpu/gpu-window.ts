import { BrowserWindow, MessageChannelMain, type MessagePortMain } from 'electron';
import { CHANNELS } from '../channels.ts';
import { lockedPreferences } from '../lock-down.ts';
import { GPU_URL } from '../origins.ts';

/** Opens the hidden page for one run. Its port closes if the page dies or fails to load, which tells the solver. */
export function openGpuWindow(): { port: MessagePortMain; close(): void } {
  const { port1, port2 } = new MessageChannelMain();
  const window = new BrowserWindow({
    show: false,
    webPreferences: { ...lockedPreferences('gpu-preload.cjs'), backgroundThrottling: false },
  });
  if (process.platform === 'darwin') window.excludedFromShownWindowsMenu = true;
  window
    .loadURL(GPU_URL)
    .then(() => window.webContents.postMessage(CHANNELS.gpuPort, null, [port1]))
    .catch(() => port1.close());
  return {
    port: port2,
    close() {
      if (!window.isDestroyed()) window.destroy();
    },
  };
}
