/** The only IPC channels. The window invokes the first two, and the main process sends on the others. */
export const CHANNELS = {
  services: 'freshet:services',
  shell: 'freshet:shell',
  event: 'freshet:event',
  gpuPort: 'freshet:gpu-port',
} as const;
