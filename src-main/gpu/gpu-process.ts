// The entry point of the process in which Node meets a graphics driver that it does not trust yet.
import { nodePlatform } from '../solver/node-platform.ts';
import { serveGpu } from './serve-gpu.ts';

// An orderly exit would wait for the driver.
const end = (): void => void process.kill(process.pid, 'SIGKILL');
if (!process.connected) end();
process.on('disconnect', end);
// A terminal sends these to the parent too. To die of them would count against the GPU.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => {});

process.on(
  'message',
  serveGpu((message) => process.send?.(message, () => {}), nodePlatform().findGpu),
);
