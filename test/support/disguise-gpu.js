// Loaded with `node --import`. It makes the addon's SwiftShader pass for a card, with the fault that GPU_FAULT names.
const { GPU_FAULT: fault, GPU_DRIVER: description = 'driver 1.0' } = process.env;

/** Each is given the shader's text. */
const FAULTS = {
  // As a driver whose square root is a hundredth out.
  wrong: (code) =>
    `${code.replaceAll(/\bsqrt\(/g, 'bad_sqrt(')}\nfn bad_sqrt(x: f32) -> f32 { return 1.01 * sqrt(x); }`,
  rejects: (code) => `${code}\nnot a shader`,
  crashes: () => process.kill(process.pid, 'SIGKILL'),
  hangs: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0),
};

/** SwiftShader is many times slower with the wide workgroups of a card. */
const narrowed = (code) => code.replace(/const TEAM = \d+i;/, 'const TEAM = 4i;');

function disguised(adapter) {
  if (fault === 'crashes at once') FAULTS.crashes();
  return {
    info: { vendor: 'acme', architecture: '', device: 'model-9', description, isFallbackAdapter: false },
    limits: adapter.limits,
    async requestDevice(wanted) {
      const device = await adapter.requestDevice(wanted);
      const create = device.createShaderModule.bind(device);
      const value = ({ code }) => create({ code: narrowed(FAULTS[fault]?.(code) ?? code) });
      return Object.defineProperty(device, 'createShaderModule', { value });
    },
  };
}

const { dlopen } = process;
process.dlopen = (module, file, ...flags) => {
  dlopen(module, file, ...flags);
  if (!file.endsWith('dawn.node')) return;
  const { create, globals } = module.exports;
  module.exports = {
    globals,
    create(options) {
      const gpu = create(options);
      return { requestAdapter: async (wanted) => disguised(await gpu.requestAdapter(wanted)) };
    },
  };
};
