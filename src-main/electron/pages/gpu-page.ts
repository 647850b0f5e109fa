// The hidden page that runs the gpu back end on Chromium's own WebGPU. It is handed a port, and its driver's name.
import { serveGpu } from '../../gpu/serve-gpu.ts';

window.addEventListener('message', ({ source, data: driver, ports: [port] }: MessageEvent<string | null>) => {
  if (source !== window || !port) return;
  const take = serveGpu(
    (message) => port.postMessage(message),
    async () => navigator.gpu,
    driver ?? '',
  );
  port.onmessage = ({ data }) => take(data);
});
