import { readFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { Platform } from '../../src-solver/platform.ts';
import { packagePath } from '../files/package-path.ts';
import { loadWasm } from './load-wasm.ts';
import { machineMemory } from './memory.ts';

/** The rest is for the model, the maps and the system. */
const SOLVER_SHARE_OF_MEMORY = 0.6;

/** Kept for the life of the process: Dawn frees its devices when this object is collected. */
let gpu: Promise<GPU | undefined> | undefined;

/** On Linux without Vulkan, Dawn finds no adapter, and prints an alarming warning that cannot be turned off. */
function lacksVulkan(): boolean {
  if (process.platform !== 'linux') return false;
  try {
    process.dlopen({ exports: {} }, 'libvulkan.so.1');
    return false;
  } catch (error) {
    // A library that is there is refused too, as it is no addon, but in other words.
    return (error as Error).message.includes('No such file');
  }
}

/** The addon makes external array buffers, which Electron forbids. */
const cannotLoadDawn = (): boolean => Boolean(process.versions.electron) || lacksVulkan();

async function loadDawn(): Promise<GPU | undefined> {
  if (cannotLoadDawn()) return undefined;
  // Without a desktop, Mesa's layer for choosing among cards prints what look like errors.
  if (!process.env.XDG_RUNTIME_DIR) process.env.NODEVICE_SELECT ??= '1';
  // The addon is optional, and has no build for some systems.
  const dawn = await import('webgpu').catch(() => undefined);
  if (!dawn) return undefined;
  Object.assign(globalThis, dawn.globals);
  // The passes never read workgroup memory before writing it, and zeroing it takes SwiftShader seconds to compile.
  return dawn.create(['enable-dawn-features=disable_workgroup_init']);
}

function startThread(setup: unknown, onError: (error: Error) => void): void {
  const worker = new Worker(packagePath('dist', 'solver-thread.js'), { workerData: setup, execArgv: [] });
  worker.on('error', onError);
  worker.unref();
}

/** The solver's view of Node: worker threads, and WebGPU through Dawn. */
export function nodePlatform(memoryLimit = Math.floor(machineMemory() * SOLVER_SHARE_OF_MEMORY)): Platform {
  return {
    loadWasm,
    loadWgsl: () => readFile(packagePath('dist', 'kernels.wgsl'), 'utf8'),
    startThread,
    findGpu: () => (gpu ??= loadDawn()),
    async vetGpu(question) {
      return !cannotLoadDawn() && (await import('../gpu/vet-node-gpu.ts')).vetNodeGpu(this, question);
    },
    breathe: () => setImmediate(),
    cores: availableParallelism(),
    memoryLimit,
  };
}
