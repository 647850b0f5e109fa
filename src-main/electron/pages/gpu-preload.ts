import { ipcRenderer } from 'electron';
import { CHANNELS } from '../channels.ts';

// A port cannot cross the context bridge, but can be posted to the page.
ipcRenderer.once(CHANNELS.gpuPort, ({ ports }, drivers) => window.postMessage(drivers, '*', ports));
