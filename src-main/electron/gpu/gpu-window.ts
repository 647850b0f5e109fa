import { app, BrowserWindow, MessageChannelMain, type MessagePortMain } from 'electron';
import { setTimeout } from 'node:timers/promises';
import { RemoteGpu, type WithGpu } from '../../gpu/remote-gpu.ts';
import { CHANNELS } from '../channels.ts';
import { lockedPreferences } from '../lock-down.ts';
import { GPU_URL } from '../origins.ts';
import { describeDrivers } from './drivers.ts';

const WAIT_FOR_DRIVERS_MS = 5000;

/** Chromium does not tell a page which driver it has. The `basic` answer need not have the version. */
async function findDrivers(): Promise<string> {
  const info = app.getGPUInfo('complete').catch(() => undefined);
  return describeDrivers(await Promise.race([info, setTimeout(WAIT_FOR_DRIVERS_MS)]));
}

/** Opens the hidden page for one run. Its port closes if the page dies or fails to load, which tells the solver. */
export function openGpuWindow(): { port: MessagePortMain; close(): void } {
  const { port1, port2 } = new MessageChannelMain();
  const window = new BrowserWindow({
    show: false,
    webPreferences: { ...lockedPreferences('gpu-preload.cjs'), backgroundThrottling: false },
  });
  if (process.platform === 'darwin') window.excludedFromShownWindowsMenu = true;
  Promise.all([findDrivers(), window.loadURL(GPU_URL)])
    .then(([drivers]) => window.webContents.postMessage(CHANNELS.gpuPort, drivers, [port1]))
    .catch(() => port1.close());
  return {
    port: port2,
    close() {
      if (!window.isDestroyed()) window.destroy();
    },
  };
}

export const withGpuWindow: WithGpu = (task) => {
  const { port, close } = openGpuWindow();
  return task(new RemoteGpu(port)).finally(close);
};
